# Installed as LIBRARYConfig.cmake, for find_package(LIBRARY). It moves with its prefix. SPDX-License-Identifier: MIT
if(TARGET cutler::LIBRARY)
  return()
endif()
get_filename_component(LIBRARY_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
get_filename_component(LIBRARY_folder "${CMAKE_CURRENT_LIST_DIR}/../.." ABSOLUTE)

add_library(cutler::LIBRARY STATIC IMPORTED)
add_library(cutler::LIBRARY_shared SHARED IMPORTED)
set_target_properties(cutler::LIBRARY PROPERTIES IMPORTED_LOCATION "${LIBRARY_folder}/libLIBRARY.a")
set_target_properties(cutler::LIBRARY_shared PROPERTIES IMPORTED_LOCATION "${LIBRARY_folder}/libLIBRARY.so"
                      IMPORTED_SONAME libLIBRARY.so)
set_target_properties(cutler::LIBRARY cutler::LIBRARY_shared PROPERTIES
                      INTERFACE_INCLUDE_DIRECTORIES "${LIBRARY_prefix}/include" INTERFACE_LINK_LIBRARIES m)
