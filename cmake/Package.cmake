# `cpack` in the build folder makes a .deb for each install component.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The logfunnel maintainers" CACHE STRING "The packages' maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)

set(CPACK_DEBIAN_CORE_PACKAGE_NAME logfunnel)
set(CPACK_DEBIAN_CORE_DESCRIPTION "The libraries, headers, manual page and example programs.")
# dpkg-shlibdeps finds what the programs need. Linking the static library needs this as well.
set(CPACK_DEBIAN_CORE_PACKAGE_DEPENDS liburcu-dev)

include(CPack)
