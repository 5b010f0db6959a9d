# Read as a toolchain file by netlib-src's build. The tests call none of these
# parts, and they are three quarters of the build time.
set(BUILD_INDEX64_EXT_API OFF)
set(CBLAS OFF)
set(LAPACKE_WITH_TMG OFF)
