# The adapters are headers round the one Tpetra solver. Each has a target if Trilinos has its types.
foreach(component IN ITEMS Epetra Xpetra Thyra)
  belosweighted_import_component(found ${component})
  if(NOT found)
    message(STATUS "BelosWeighted: no ${component} adapter, as this Trilinos has no Belos for it")
    continue()
  endif()
  set(target BelosWeighted${component})
  add_library(${target} INTERFACE)
  add_library(BelosWeighted::${component} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${component})
  target_include_directories(${target} INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_libraries(${target} INTERFACE
    BelosWeighted::BelosWeighted BelosWeighted::Trilinos${component})
  install(TARGETS ${target} EXPORT BelosWeightedTargets)
endforeach()
install(DIRECTORY include/ TYPE INCLUDE)
