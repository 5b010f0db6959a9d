project('consumer', 'c', default_options: ['warning_level=2', 'werror=true'])
lapack = meson.get_compiler('c').find_library('lapack')
executable('meson_driver', 'driver.c', dependencies: [dependency('latrs'), lapack])
executable('meson_cond', 'driver.c', dependencies: [dependency('latrs-cond'), lapack])
