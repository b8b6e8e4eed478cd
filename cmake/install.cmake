# Installs the headers, the library, and the files for find_package and pkg-config. All can be moved.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/isonoise")
configure_package_config_file(cmake/isonoise-config.cmake.in isonoise-config.cmake
  INSTALL_DESTINATION "${package_dir}"
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_BINDIR)
# Every release serves the programs of those before it.
write_basic_package_version_file(isonoise-config-version.cmake COMPATIBILITY AnyNewerVersion)

file(RELATIVE_PATH include_from_pc "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(TRANSFORM isonoise_system_libraries PREPEND " -l" OUTPUT_VARIABLE system_flags)
string(JOIN "" system_flags ${system_flags})
configure_file(cmake/isonoise.pc.in isonoise.pc @ONLY)

install(FILES include/isonoise.h include/isonoise.hpp TYPE INCLUDE)
if(isonoise_import_library)
  install(PROGRAMS "${staged}/${isonoise_library}" TYPE BIN)
  install(FILES "${staged}/${isonoise_import_library}" TYPE LIB)
else()
  install(FILES "${staged}/${isonoise_library}" TYPE LIB)
endif()
install(FILES cmake/isonoise-target.cmake "${PROJECT_BINARY_DIR}/isonoise-config.cmake"
  "${PROJECT_BINARY_DIR}/isonoise-config-version.cmake" DESTINATION "${package_dir}")
install(FILES "${PROJECT_BINARY_DIR}/isonoise.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
