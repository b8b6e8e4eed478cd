# Builds isonoise with cargo and gives the target isonoise::isonoise.
cmake_minimum_required(VERSION 3.18)

file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(isonoise VERSION ${version} LANGUAGES C)

option(ISONOISE_SHARED "Build isonoise as a shared library" "${BUILD_SHARED_LIBS}")
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(ISONOISE_INSTALL "Install isonoise's headers, library and package files" ${top_level})
set(ISONOISE_RUST_TARGET "" CACHE STRING "The Rust target to build for, when cross-compiling")
if(CMAKE_CROSSCOMPILING AND NOT ISONOISE_RUST_TARGET)
  message(FATAL_ERROR "isonoise: to cross-compile, set ISONOISE_RUST_TARGET, such as aarch64-linux-android")
endif()
find_program(ISONOISE_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
  NO_CMAKE_FIND_ROOT_PATH REQUIRED)

include(GNUInstallDirs)
include(cmake/isonoise-target.cmake)
isonoise_file_names(ISONOISE_SHARED)

set(ISONOISE_CARGO_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
set(built "${ISONOISE_CARGO_DIR}/${ISONOISE_RUST_TARGET}/release")
set(staged "${PROJECT_BINARY_DIR}/lib")
# Always optimised: a debug build of the engine does not want noise that is a hundred times slower.
set(cargo_flags --release --locked --lib --target-dir "${ISONOISE_CARGO_DIR}")
if(ISONOISE_RUST_TARGET)
  list(APPEND cargo_flags --target ${ISONOISE_RUST_TARGET})
endif()
if(NOT CMAKE_CROSSCOMPILING AND NOT APPLE)
  set(cargo build ${cargo_flags})
elseif(NOT ISONOISE_SHARED)
  set(cargo rustc ${cargo_flags} --crate-type staticlib)
else()
  set(cargo rustc ${cargo_flags} --crate-type cdylib -- "-Clinker=${CMAKE_C_COMPILER}")
  if(APPLE)
    list(APPEND cargo -Clink-arg=-Wl,-install_name,@rpath/${isonoise_library})
  elseif(ANDROID)
    list(APPEND cargo -Clink-arg=--target=${CMAKE_C_COMPILER_TARGET} -Clink-arg=-Wl,-z,max-page-size=16384)
  endif()
endif()

set(made ${isonoise_library} ${isonoise_import_library})
list(TRANSFORM made PREPEND "${staged}/" OUTPUT_VARIABLE staged_files)
list(TRANSFORM made PREPEND "${built}/")
if(NOT ISONOISE_SHARED AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(stage "${CMAKE_COMMAND}" -E env "LD=${CMAKE_LINKER}" "NM=${CMAKE_NM}" "OBJCOPY=${CMAKE_OBJCOPY}" "AR=${CMAKE_AR}"
    sh "${PROJECT_SOURCE_DIR}/packaging/seal-archive" ${made} ${staged_files})
else()
  set(stage "${CMAKE_COMMAND}" -E copy_if_different ${made} "${staged}")
endif()
file(MAKE_DIRECTORY "${staged}")
# cargo knows best whether there is anything to do, so it always runs.
add_custom_target(isonoise_cargo ALL
  COMMAND "${ISONOISE_CARGO}" ${cargo}
  COMMAND ${stage}
  BYPRODUCTS ${staged_files}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

isonoise_add_target("${ISONOISE_SHARED}" "${PROJECT_SOURCE_DIR}/include" "${staged}" "${staged}" GLOBAL)
add_dependencies(isonoise::isonoise isonoise_cargo)

if(ISONOISE_INSTALL)
  include(cmake/install.cmake)
endif()
