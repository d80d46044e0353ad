logfunnel_plain_test(unit_room_order room_order_test.c host_support logfunnel_static)

# These run mostly on one thread.
if(NOT CMAKE_C_FLAGS MATCHES "-fsanitize=thread")
  logfunnel_plain_test(unit_fairness pushed_order_test.c host_support logfunnel_static)
  target_sources(unit_fairness PRIVATE relaxed_turn_test.c serials_test.c)
  logfunnel_see_internals(unit_fairness logfunnel_static)
endif()
