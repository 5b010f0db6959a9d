#!/bin/bash
# The Python package: built, installed outside the checkout, and turned on in each of its three ways.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
here=$root/ctest/clients
wheels=$root/target/clients/venv
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
wheel=$root/target/dist/latrs-$version-py3-none-manylinux2014_$(uname -m).whl
python=$scratch/env/bin/python
unset MAKEFLAGS
export OPENBLAS_NUM_THREADS=1 PIP_DISABLE_PIP_VERSION_CHECK=1

scripts/require.sh python3-scipy git || exit 1
scripts/venv.sh "$wheels" numpy scipy pytest hypothesis joblib || exit 1
scripts/venv.sh target/clients/auditwheel auditwheel || exit 1
check "make wheel" make -C "$root" wheel

wheel_is_plain() {
    "$root/target/clients/auditwheel/bin/auditwheel" show "$wheel" | tr '\n' ' ' | grep -E 'platform tag: +"manylinux_2_([0-9]|1[0-7])_'
    python3 -m zipfile -e "$wheel" .
    cmp latrs/liblatrs-all.so "$built/liblatrs-all.so"
    grep '^=== pulp ' latrs/THIRD-PARTY-NOTICES.txt
    ls latrs-"$version".dist-info/licenses/LICENSE-{MIT,APACHE}
    grep -x 'Requires-Python: >=3.9' ./*.dist-info/METADATA
    not grep Requires-Dist ./*.dist-info/METADATA
    # One would slow every start of Python down.
    test -z "$(find . -name '*.pth')"
}
check "the wheel is manylinux2014, with the library, the notices and no dependencies" wheel_is_plain

# PYTHON chooses the interpreter for the checks that follow. Its NumPy and SciPy are in $wheels.
if [ -n "${PYTHON:-}" ]; then
    wheels=$scratch/wheels
    "$PYTHON" -m venv "$wheels" && "$wheels/bin/pip" install -q numpy scipy joblib || exit 1
fi

# installs FOLDER SOURCE: into a fresh environment, which borrows NumPy and SciPy.
installs() {
    "${PYTHON:-python3}" -m venv "$1"
    "$1/bin/pip" install "$2"
    "$1/bin/python" -m latrs | grep -x 'reaches NumPy: not installed'
    echo "$wheels"/lib/*/site-packages >"$(echo "$1"/lib/*/site-packages)/borrowed.pth"
    "$1/bin/python" -m latrs >status
    grep -x "latrs $version" status
    grep -Ex 'instruction set: (avx512|avx2|neon|portable)' status
    grep -x 'enabled for this environment: no' status
    grep -c '^reaches .*: yes$' status | grep -x 3
    grep 'already running.*reaches_scipy' status
    "$1/bin/python" -m latrs --version | grep -x "latrs $version"
    "$1/bin/python" -c 'import latrs; print(latrs.__version__)' | grep -x "$version"
    test -f "$(sed -n 's/^library: //p' status)"
}
CARGO=/nowhere check "the wheel installs without Rust" installs "$scratch/env" "$wheel"
check "pip install ." installs env "$root"

sdist_installs_from_git() {
    tar -xzf "$root/target/dist/latrs-$version.tar.gz"
    git -C "latrs-$version" init -q
    git -C "latrs-$version" add .
    git -C "latrs-$version" -c user.name=test -c user.email=test@example.invalid commit -qm test
    installs env "git+file://$PWD/latrs-$version"
    cmp env/lib/*/site-packages/latrs/liblatrs-all.so "$built/liblatrs-all.so"
}
check "pip install git+file://, of what the sdist holds, and a build in another folder has the same bytes" sdist_installs_from_git

calls='import numpy; from scipy import linalg; m = numpy.array([[1j, 2], [3, 4]]); numpy.linalg.eig(m); linalg.eig(m); linalg.solve_sylvester(m, m, m)'
everything='scipy_ztrevc3_ scipy_ztrevc3_64_ scipy_ztrsyl_'

# SciPy 1.13, the last for Python 3.9, has no prefix on its symbols, and its scipy.sparse imports scipy.linalg.
harmless=(numpy scipy scipy.sparse) prefix=scipy_
if "$python" -c 'import sys; sys.exit(sys.version_info >= (3, 10))'; then harmless=(numpy scipy) prefix=; fi
spelt() { sed "s/^scipy_/$prefix/" | LC_ALL=C sort -u | xargs; }

# reaches SYMBOLS COMMAND...: it calls exactly these of ours, and prints nothing else to standard error.
reaches() {
    LATRS_VERBOSE=1 "${@:2}" 2>err
    test "$(sed 's/^latrs: .* symbol=//' err | spelt)" = "$(xargs -rn 1 <<<"$1" | spelt)"
}
check "installing and importing change nothing" reaches "" "$python" -c "import latrs; $calls"
check "install(), twice" reaches "$everything" "$python" -c "import latrs; latrs.install(); $calls; latrs.install()"
for first in "${harmless[@]}"; do
    check "install() after $first reaches SciPy" reaches "scipy_ztrevc3_ scipy_ztrsyl_" "$python" -c "import $first, latrs; latrs.install(); $calls"
done

runs_with_latrs() {
    echo "$calls" >program.py
    reaches "$everything" "$python" -m latrs program.py
    reaches "$everything" "$python" -m latrs -m program
    reaches "$everything" "$python" -m latrs -c "$calls"
    reaches "$everything" "$python" -uEm latrs program.py
    reaches "$everything" "$python" -I -m latrs program.py
    reaches "$everything" "$python" -W "" -m latrs program.py
}
check "python -m latrs, with a script, a module and code" runs_with_latrs

# as_plain_python FLAGS ARGUMENT...
as_plain_python() {
    # shellcheck disable=SC2086 # any number of flags
    diff <("$python" $1 "${@:2}" || echo "status $?") <("$python" $1 -m latrs "${@:2}" || echo "status $?")
}
programs_see_no_difference() {
    mkdir folder
    cp "$here/introspect.py" folder/__main__.py
    ln -s folder/__main__.py link.py
    python3 -m zipapp folder -o archive.pyz
    not "$python" -m latrs link.py >out
    grep -c 'True True$' out | grep -x 2
    for flags in "" -E -I; do
        for program in folder/__main__.py link.py folder archive.pyz missing.py; do as_plain_python "$flags" $program --enable 'a b'; done
    done
    as_plain_python "" link.py raise
    "$python" -c 'import py_compile; py_compile.compile("link.py", "compiled.pyc")'
    as_plain_python "" compiled.pyc
    for flags in -E -I; do
        PYTHONOWN=kept as_plain_python $flags -c 'import os, sys; print(sys.flags, os.environ["PYTHONOWN"])'
    done
    as_plain_python "-OO -u -Wignore::ImportWarning -X utf8" -c 'import sys; print(sys.flags, sys.warnoptions, sys.stdout.write_through)'
    for flags in "" -E -I; do
        as_plain_python "$flags" -c 'import sys; print(sys.argv, sys.path, sorted(globals()), __loader__); sys.exit(3)' --enable
    done
    for module in folder link missing; do as_plain_python "" -m $module -m; done
}
check "it keeps sys.argv, sys.path, __main__ and the exit status" programs_see_no_difference

other_runners_work() {
    "${PYTHON:-python3}" -m venv runners
    runners/bin/pip install -q coverage ipython
    PYTHONPATH=$(echo "$PWD"/runners/lib/*/site-packages)
    export PYTHONPATH HOME=$PWD
    printf '%s\n' 'import latrs' 'def the_job():' '    print("reached", latrs.reaches_scipy())' 'the_job()' >job.py
    "$python" -m cProfile -o profile -m latrs job.py | grep -x 'reached True'
    "$python" -c 'import pstats; pstats.Stats("profile").print_stats("job")' | grep the_job
    "$python" -m coverage run -m latrs job.py | grep -x 'reached True'
    "$python" -m coverage report --include=job.py | grep -E '^job.py .* 100%'
    printf '%s\n' "break $PWD/job.py:3" continue continue quit | "$python" -m pdb -m latrs job.py >out
    grep -F 'job.py(3)the_job()' out
    grep 'reached True' out
    printf '%s\n' '%run -m latrs job.py' 'print("IPython goes on")' >session.ipy
    "$python" -m IPython session.ipy >out
    grep 'reached True' out
    grep 'IPython goes on' out
}
check "it runs under cProfile, coverage, pdb and IPython" other_runners_work

# An environment without the package finds it on PYTHONPATH, in one that is enabled.
borrowed_package_works() {
    "${PYTHON:-python3}" -m venv other
    "$python" -m latrs --enable
    local status=0 borrower
    borrower=(env "PYTHONPATH=$(echo "$scratch"/env/lib/*/site-packages):$(echo "$wheels"/lib/*/site-packages)" other/bin/python -m latrs)
    "${borrower[@]}" -c 'import latrs, sys; sys.exit(not latrs.reaches_scipy())' && "${borrower[@]}" "$here/workers.py" spawn &&
        "${borrower[@]}" | grep -x 'enabled for this environment: no' || status=$?
    "$python" -m latrs --disable
    return $status
}
check "it works from another environment's folder" borrowed_package_works

# As in a Python that no longer runs the imports of a .pth file.
ignored_file_is_not_trusted() {
    local switch status=0
    switch=$(echo "$scratch"/env/lib/*/site-packages)/latrs.pth
    echo '# import latrs' >"$switch"
    "$python" -m latrs | grep -x 'enabled for this environment: no' && "$python" -m latrs "$here/workers.py" spawn || status=$?
    rm "$switch"
    return $status
}
check "nothing trusts a start-up file that is not obeyed" ignored_file_is_not_trusted

warns_when_late() {
    "$python" -c "import $1, latrs; latrs.install()" 2>err
    grep -E "RuntimeWarning: .*too late.*$1.*python -m latrs --enable" err
}
for first in scipy.{linalg,special,fft,ndimage,odr,stats,optimize,integrate}; do check "install() after $first warns" warns_when_late "$first"; done

warns_after_slycot() {
    # Only its name matters to the warning.
    touch slycot.py
    warns_when_late slycot
}
check "install() after slycot warns" warns_after_slycot

# says ANSWER CODE: what reaches_scipy() gives after the code.
says() { "$python" -W ignore -c "import latrs; $2; print(latrs.reaches_scipy())" | grep -x "$1"; }
tells_of_this_process() {
    says True 'latrs.install()'
    says True 'latrs.reaches_scipy(); latrs.install()'
    says False 'pass'
    says False 'import scipy.linalg'
    says False 'import scipy.linalg; latrs.install()'
    LD_PRELOAD=$built/liblatrs-all.so says True 'pass'
}
check "reaches_scipy() tells of this process" tells_of_this_process

overflow_is_never_silent() {
    "$python" -m latrs "$here/overflow.py"
    LD_PRELOAD=$built/liblatrs-all.so "$python" -m latrs "$here/overflow.py"
    not "$python" "$here/overflow.py"
    # The warning does not need latrs to have come in time.
    "$python" -c 'from scipy import linalg; import latrs, numpy; latrs.install(); linalg.solve_sylvester(*numpy.reshape([0.25, 0.25, 1e300], (3, 1, 1)))' 2>err
    grep 'had to scale' err
}
check "a solution that is too large gives a RuntimeWarning, and no wrong number" overflow_is_never_silent

workers_are_reached() {
    "$python" -m latrs "$here/workers.py" "$1"
    "$python" "$here/workers.py" "$1" install
    local status=0
    "$python" "$here/workers.py" "$1" || status=$?
    test $status = 3
}
for method in fork spawn forkserver joblib; do check "workers are reached under $method" workers_are_reached $method; done

# as_child COMMAND...: runs it from a Python that has latrs on.
as_child() { "$python" -m latrs -c 'import subprocess, sys; sys.exit(subprocess.call(sys.argv[1:]))' "$@"; }
other_children_are_left_alone() {
    local report='import sys; print(sys.path, sys.modules["sitecustomize"].__file__, "latrs" in open("/proc/self/maps").read())'
    as_child cat /proc/self/maps >maps
    not grep latrs maps
    mkdir own && touch own/sitecustomize.py
    export PYTHONPATH=$PWD/own
    diff <(/usr/bin/python3 -c "$report") <(as_child /usr/bin/python3 -c "$report")
    # A worker differs only in having latrs.
    diff <("$python" -c "$report" | sed 's/False$/True/') <(as_child "$python" -c "$report")
}
check "other child programs are left alone, and a worker keeps its path and its sitecustomize" other_children_are_left_alone

child_is_reached_by_another_path() {
    ln -s "$scratch/env" link
    mkdir folder && cd folder
    # Python 3.15 warns of any path with `..` in it, also without latrs.
    export PYTHONWARNINGS='ignore:Unexpected value in sys.'
    local starts=(-m latrs -c 'import subprocess, sys; sys.exit(subprocess.call(sys.argv[1:]))')
    reaches "$everything" "$python" "${starts[@]}" "$PWD/../link/bin/python" -c "$calls"
    reaches "$everything" ../link/bin/python "${starts[@]}" "$python" -c "$calls"
}
check "a child is reached through a link to its environment" child_is_reached_by_another_path

older_python_is_left_alone() {
    "$root/scripts/conda.sh" "$root/target/clients/python3.8" python=3.8
    local old=$root/target/clients/python3.8 site
    site=$(echo "$scratch"/env/lib/*/site-packages)
    mkdir own && echo 'print("own")' >own/sitecustomize.py
    # As if a parent under the same prefix had started it.
    _LATRS_PYTHON_PREFIX=$(realpath "$old") PYTHONPATH=$site/latrs/_workers:$PWD/own "$old/bin/python" -c pass >out 2>&1
    diff out - <<<own
    "$python" -m latrs --enable
    "$old/bin/python" -c "import site; site.addsitedir('$site')" >out 2>&1
    "$python" -m latrs --disable
    test ! -s out
}
check "an older Python under the same prefix is left alone" older_python_is_left_alone

other_import_hooks_still_work() {
    "${PYTHON:-python3}" -m venv tools
    tools/bin/pip install -q slipcover
    echo 'import scipy.linalg; print("imported")' >a.py
    PYTHONPATH=$(echo "$PWD"/tools/lib/*/site-packages) "$python" -m latrs -m slipcover a.py >out
    grep -x imported out
}
if "$python" -c 'import sys; sys.exit(sys.version_info >= (3, 15))'; then
    check "beside slipcover, SciPy still imports" other_import_hooks_still_work
else
    echo "SKIPPED 1 test: slipcover has no release for this Python"
fi
check "installed twice, SciPy still imports" "$python" "$here/installed_twice.py"

# This NumPy's eig is MKL's, as conda's can be.
self_check_blames_mkl() {
    "$root/scripts/venv.sh" "$root/target/clients/mkl" mkl
    mkdir numpy
    cp "$here/numpy_over_mkl.py" numpy/__init__.py
    MKL=$(echo "$root"/target/clients/mkl/lib/libmkl_rt.so.*) MKL_THREADING_LAYER=SEQUENTIAL "$python" -m latrs >status
    grep "^reaches NumPy: no, because MKL's drivers" status
}
if [ "$(uname -m)" = x86_64 ]; then
    check "over MKL, the self-check gives its reason" self_check_blames_mkl
else
    echo "SKIPPED 1 test: MKL exists only for x86-64"
fi

warns_behind_another_lapack() {
    LD_PRELOAD=liblapack.so.3 "$python" -c 'import latrs; latrs.install()' 2>err
    grep 'RuntimeWarning: .*a LAPACK was loaded' err
}
check "install() behind a global LAPACK warns" warns_behind_another_lapack

is_enabled_for_workers_too() {
    printf '%s\n' 'import multiprocessing' "def work(): $calls" 'if __name__ == "__main__":' \
        '    with multiprocessing.get_context("spawn").Pool(1) as pool: pool.apply(work)' >program.py
    "$python" -m latrs --enable
    "$python" -m latrs --enable
    "$python" -m latrs | grep -x 'enabled for this environment: yes'
    reaches "$everything" "$python" program.py
    reaches "$everything" "$python" -c "$calls; import latrs; latrs.install()"
    "$python" "$here/overflow.py"
    "$python" -m latrs --disable
    "$python" -m latrs --disable
    reaches "" "$python" program.py
}
check "--enable and --disable" is_enabled_for_workers_too

stays_enabled_after_an_upgrade() {
    "$python" -m latrs --enable
    "$python" -m pip install --force-reinstall "$wheel"
    "$python" -m latrs | grep -x 'enabled for this environment: yes'
    reaches "$everything" "$python" -c "$calls"
    "$python" -m latrs --disable
    reaches "" "$python" -c "$calls"
}
check "an enabled environment stays so after an upgrade" stays_enabled_after_an_upgrade

# says_one_line PATTERN COMMAND...
says_one_line() {
    if "${@:2}" 2>err; then return 1; fi
    test "$(wc -l <err)" = 1
    grep "^latrs: $1" err
}
errors_are_one_line() {
    # Not even root can write a file where a folder is.
    local switch
    switch=$(echo "$scratch"/env/lib/*/site-packages)/latrs.pth
    mkdir "$switch"
    says_one_line 'cannot change .*latrs.pth' "$python" -m latrs --enable
    rmdir "$switch"
    says_one_line '.*python -u -m latrs' "$python" -m latrs -u program.py
    says_one_line '.*only on Linux' "$python" -c 'import runpy, sys; sys.platform = "darwin"; runpy.run_module("latrs", run_name="__main__")'
}
check "errors take one line" errors_are_one_line

debians_scipy_is_reached() {
    python3 -m zipfile -e "$wheel" .
    reaches "ztrevc3_ ztrsyl_" /usr/bin/python3 -c "import latrs; latrs.install(); $calls"
    /usr/bin/python3 -m latrs "$here/overflow.py"
    /usr/bin/python3 -m latrs "$here/workers.py" spawn
    reaches "ztrsyl_" /usr/bin/python3 -c "import numpy, latrs; latrs.install(); $calls"
}
check "Debian's SciPy: everything, or after NumPy its own calls" debians_scipy_is_reached

uninstall_is_quiet() {
    "$python" -m latrs --enable
    "$python" -m pip uninstall -y latrs
    reaches "" "$python" -c "$calls"
    test -z "$(find "$scratch/env" -name latrs.pth)"
    "$python" -m pip install "$wheel"
    reaches "" "$python" -c "$calls"
}
check "after pip uninstall, an enabled Python starts quietly, and a later install is not enabled" uninstall_is_quiet
conclude
