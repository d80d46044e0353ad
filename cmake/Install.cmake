install(TARGETS logfunnel logfunnel_static)
install(FILES include/logfunnel.h TYPE INCLUDE)
