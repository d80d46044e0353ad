# A user's project that finds an installed logfunnel.
cmake_minimum_required(VERSION 3.21)
project(user C CXX)

find_package(logfunnel 0.1 REQUIRED)

add_executable(shared example.c)
target_link_libraries(shared PRIVATE logfunnel::logfunnel)

add_executable(static example.c)
target_link_libraries(static PRIVATE logfunnel::logfunnel_static)

add_executable(cxx example.cpp)
target_compile_features(cxx PRIVATE cxx_std_17)
target_link_libraries(cxx PRIVATE logfunnel::logfunnel)
