# Stands in for the package file of a Trilinos that is configured but neither built nor installed.
# It belongs in a folder of that build tree.
foreach(config IN ITEMS belos/Belos stratimikos/Stratimikos)
  include("${CMAKE_CURRENT_LIST_DIR}/../packages/${config}Config.cmake")
endforeach()
set(Trilinos_PACKAGE_LIST ${Stratimikos_PACKAGE_LIST})
set(Trilinos_CXX_COMPILER_FLAGS "${Belos_CXX_FLAGS}")
set(Trilinos_BUILD_SHARED_LIBS ON)

# An installed Trilinos has one folder of headers, so every package gets them all.
set(Trilinos_INCLUDE_DIRS ${Stratimikos_INCLUDE_DIRS})
foreach(package IN LISTS Trilinos_PACKAGE_LIST)
  set(${package}_INCLUDE_DIRS ${Trilinos_INCLUDE_DIRS})
  set(${package}_LIBRARIES ${Belos_LIBRARIES})
endforeach()
