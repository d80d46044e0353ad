# find_package(logfunnel) gives the targets logfunnel::logfunnel and logfunnel::logfunnel_static.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/logfunnel-targets.cmake)

foreach(component IN LISTS logfunnel_FIND_COMPONENTS)
  if(NOT logfunnel_${component}_FOUND AND logfunnel_FIND_REQUIRED_${component})
    set(logfunnel_FOUND FALSE)
    set(logfunnel_NOT_FOUND_MESSAGE "this logfunnel has no component '${component}'")
  endif()
endforeach()
