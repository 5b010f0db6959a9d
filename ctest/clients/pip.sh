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
scripts/venv.sh "$wheels" numpy scipy pytest hypothesis || exit 1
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
    test -z "$(find . -name '*.pth')"
}
check "the wheel is manylinux2014, with the library, the notices and no dependencies" wheel_is_plain

# installs FOLDER SOURCE: into a fresh environment, which borrows NumPy and SciPy.
installs() {
    python3 -m venv "$1"
    "$1/bin/pip" install "$2"
    "$1/bin/python" -m latrs | grep -x 'reaches NumPy: not installed'
    echo "$wheels"/lib/*/site-packages >"$(echo "$1"/lib/*/site-packages)/borrowed.pth"
    "$1/bin/python" -m latrs >status
    grep -x "latrs $version" status
    grep -Ex 'instruction set: (avx512|avx2|neon|portable)' status
    grep -x 'enabled for this environment: no' status
    grep -c '^reaches .*: yes$' status | grep -x 3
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
}
check "pip install git+file://, of what the sdist holds" sdist_installs_from_git

calls='import numpy; from scipy import linalg; m = numpy.array([[1j, 2], [3, 4]]); numpy.linalg.eig(m); linalg.eig(m); linalg.solve_sylvester(m, m, m)'
everything='scipy_zlatrs_ scipy_zlatrs_64_ scipy_ztrsyl_'

# reaches SYMBOLS COMMAND...: it calls exactly these of ours, and prints nothing else to standard error.
reaches() {
    LATRS_VERBOSE=1 "${@:2}" 2>err
    test "$(sed 's/^latrs: .* symbol=//' err | LC_ALL=C sort -u | xargs)" = "$1"
}
check "installing and importing change nothing" reaches "" "$python" -c "import latrs; $calls"
check "install(), twice" reaches "$everything" "$python" -c "import latrs; latrs.install(); $calls; latrs.install()"
for first in numpy scipy scipy.sparse; do
    check "install() after $first reaches SciPy" reaches "scipy_zlatrs_ scipy_ztrsyl_" "$python" -c "import $first, latrs; latrs.install(); $calls"
done

runs_with_latrs() {
    echo "$calls" >program.py
    reaches "$everything" "$python" -m latrs program.py
    reaches "$everything" "$python" -m latrs -m program
}
check "python -m latrs, with a script and with a module" runs_with_latrs

# as_plain_python FLAGS ARGUMENT...
as_plain_python() {
    # shellcheck disable=SC2086 # no flag, or one
    diff <("$python" $1 "${@:2}" || echo "status $?") <("$python" $1 -m latrs "${@:2}" || echo "status $?")
}
programs_see_no_difference() {
    mkdir folder
    cp "$here/introspect.py" folder/__main__.py
    ln -s folder/__main__.py link.py
    python3 -m zipapp folder -o archive.pyz
    not "$python" -m latrs link.py >out
    grep -c 'True True$' out | grep -x 2
    for flags in "" -I; do
        for program in folder/__main__.py link.py folder archive.pyz missing.py; do as_plain_python "$flags" $program --enable 'a b'; done
    done
    as_plain_python "" link.py raise
    for module in folder link missing; do as_plain_python "" -m $module -m; done
}
check "it keeps sys.argv, sys.path, __main__ and the exit status" programs_see_no_difference

warns_when_late() {
    "$python" -c "import $1, latrs; latrs.install()" 2>err
    grep -E "RuntimeWarning: .*too late.*$1.*python -m latrs --enable" err
}
for first in scipy.{linalg,special,fft,ndimage,stats,optimize,integrate}; do check "install() after $first warns" warns_when_late "$first"; done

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
    "$python" -m latrs --disable
    "$python" -m latrs --disable
    reaches "" "$python" program.py
}
check "--enable and --disable" is_enabled_for_workers_too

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
    says_one_line '.*only on Linux' "$python" -c 'import runpy, sys; sys.platform = "darwin"; runpy.run_module("latrs", run_name="__main__")'
}
check "errors take one line" errors_are_one_line

debians_scipy_is_reached() {
    python3 -m zipfile -e "$wheel" .
    reaches "zlatrs_ ztrsyl_" /usr/bin/python3 -c "import latrs; latrs.install(); $calls"
    reaches "ztrsyl_" /usr/bin/python3 -c "import numpy, latrs; latrs.install(); $calls"
}
check "Debian's SciPy: everything, or after NumPy its own calls" debians_scipy_is_reached

uninstall_is_quiet() {
    "$python" -m latrs --enable
    "$python" -m pip uninstall -y latrs
    reaches "" "$python" -c "$calls"
}
check "after pip uninstall, an enabled Python starts quietly" uninstall_is_quiet
conclude
