cmake_minimum_required(VERSION 3.21)
project(Tutorial LANGUAGES C CXX)
set(CMAKE_CXX_EXTENSIONS OFF) # Kokkos warns without it.
find_package(BelosWeighted 0.2 REQUIRED)
add_executable(solve Solve.cpp)
target_link_libraries(solve PRIVATE BelosWeighted::BelosWeighted)
