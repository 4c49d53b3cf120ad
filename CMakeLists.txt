cmake_minimum_required(VERSION 3.25)
project(moonfog VERSION 0.1.0 LANGUAGES C CXX)

option(MOONFOG_WERROR "Treat compiler warnings as errors" OFF)
option(MOONFOG_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MOONFOG_FUZZ "Build the fuzz targets of tests/fuzz; needs clang" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(MOONFOG_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(MOONFOG_SANITIZE OR MOONFOG_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
  add_compile_definitions(MOONFOG_SANITIZE)
endif()

include(runtime/libraries.cmake)

add_library(warnings INTERFACE)
target_compile_options(warnings INTERFACE -Wall -Wextra -Wpedantic -Wshadow -Wformat=2
                       $<$<BOOL:${MOONFOG_WERROR}>:-Werror>)

# The runtime knows nothing of Lua: it has no include path to it.
file(GLOB_RECURSE runtime_sources CONFIGURE_DEPENDS runtime/*.c runtime/*.cpp)
if(WIN32)
  list(FILTER runtime_sources EXCLUDE REGEX "_posix\\.c$")
else()
  list(FILTER runtime_sources EXCLUDE REGEX "_windows\\.c$")
endif()
add_library(runtime STATIC ${runtime_sources})
target_include_directories(runtime PUBLIC runtime)
target_link_libraries(runtime PUBLIC glad stb PkgConfig::libraries Threads::Threads m ${CMAKE_DL_LIBS}
                      PRIVATE imgui cg_compiler draco warnings)

file(GLOB_RECURSE binding_sources CONFIGURE_DEPENDS bindings/*.c)
list(FILTER binding_sources EXCLUDE REGEX "/main\\.c$")
add_library(bindings STATIC ${binding_sources})
target_include_directories(bindings PUBLIC bindings)
target_link_libraries(bindings PUBLIC runtime PkgConfig::lua PRIVATE warnings)
target_compile_definitions(bindings PRIVATE MOONFOG_VERSION="${PROJECT_VERSION}"
                           MOONFOG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_executable(moonfog bindings/main.c)
target_link_libraries(moonfog PRIVATE bindings warnings)

if(WIN32)
  target_compile_definitions(runtime PUBLIC SDL_MAIN_HANDLED)
  target_sources(moonfog PRIVATE runtime/system/windows/moonfog.rc)
  set_property(SOURCE runtime/system/windows/moonfog.rc PROPERTY OBJECT_DEPENDS
               ${PROJECT_SOURCE_DIR}/runtime/system/windows/moonfog.manifest)
  # One file that needs only Windows' own DLLs, with as much stack as on Linux. It is a console
  # program, so that a shell waits for it; SDL's flags would make it the other kind.
  target_link_options(moonfog PRIVATE -static LINKER:--stack,8388608 LINKER:--subsystem,console)

  set(program_folder .)
  set(library_folder .)
  set(manual_folder .)
  install(DIRECTORY $ENV{MOONFOG_WINDOWS_PREFIX}/licences DESTINATION .)
  set(CPACK_GENERATOR ZIP)
  set(CPACK_PACKAGE_FILE_NAME moonfog-windows)
else()
  set(program_folder bin)
  set(library_folder share/moonfog)
  set(manual_folder share/doc/moonfog)
  install(FILES docs/moonfog.1 DESTINATION share/man/man1)
  set(CPACK_GENERATOR DEB)
endif()

# The program finds its library from where it stands, so an installed tree can be moved.
install(TARGETS moonfog RUNTIME DESTINATION ${program_folder})
install(DIRECTORY scripts shaders examples DESTINATION ${library_folder} USE_SOURCE_PERMISSIONS
        PATTERN make EXCLUDE)
install(FILES README.md LICENSE DESTINATION ${manual_folder})
install(DIRECTORY docs DESTINATION ${manual_folder} FILES_MATCHING REGEX "\\.(md|jpg|png|svg)$"
        PATTERN make EXCLUDE)

set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Moonfog authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Depth-based post-processing, scripted in Lua")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Edit a fog formula, save, and see it.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# SDL opens these at run time, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl1, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg")
include(CPack)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
