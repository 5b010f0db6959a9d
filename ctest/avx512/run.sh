#!/bin/bash
# Runs cut.c on the shipped archive with AVX-512: natively if the processor has it, or else under Bochs.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
[ "$(uname -m)" = x86_64 ] || { echo "AVX-512 needs an x86-64 build" >&2 && exit 1; }
kernel=$root/target/avx512/vmlinuz

cc "${strict[@]}" -O2 -static -fcx-limited-range -Iinclude ctest/avx512/cut.c "${harness_parts[@]}" \
    "$built/liblatrs-all.a" -lm -ldl -o "$scratch/cut" || exit 1
# The verbose lines are cut down to one for each routine and instruction set.
cat >"$scratch/test.sh" <<'SCRIPT'
LATRS_ARCH=avx512 LATRS_VERBOSE=1 "$1" 2>calls
sed -n 's/^latrs: \([A-Z3]*\) .* \(arch=[a-z0-9]*\) .*/\1 \2/p' calls | sort -u
SCRIPT

# Only the kernel's file is needed, so its package is unpacked and not installed.
fetch_kernel() {
    local package
    package=$(apt-cache depends linux-image-cloud-amd64 | awk '/Depends: linux-image/ { print $2; exit }')
    apt-get download "$package"
    dpkg-deb -x ./*.deb unpacked
    install -D -m 644 unpacked/boot/vmlinuz-* "$kernel"
}

emulate() {
    mkdir -p initrd/bin initrd/dev iso/isolinux
    cp /bin/busybox initrd/bin
    cp "$scratch/cut" "$scratch/test.sh" initrd
    printf '%s\n' '#!/bin/busybox sh' '/bin/busybox --install -s /bin' 'sh /test.sh /cut' 'sleep 1; poweroff -f' >initrd/init
    chmod +x initrd/init
    (cd initrd && find . | cpio --quiet -o -H newc) >iso/initrd
    cp "$kernel" iso/vmlinuz
    cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 iso/isolinux
    # Bochs misreports the size of the compacted register state, so the kernel must not use that form.
    printf '%s\n' 'default test' 'label test' 'kernel /vmlinuz' \
        'append initrd=/initrd console=ttyS0,115200 quiet mitigations=off nokaslr noxsaves clearcpuid=321' >iso/isolinux/isolinux.cfg
    xorriso -as mkisofs -quiet -o test.iso -b isolinux/isolinux.bin -c isolinux/boot.cat -no-emul-boot -boot-load-size 4 -boot-info-table iso
    printf '%s\n' 'megs: 256' 'cpu: model=corei7_skylake_x, ips=100000000' 'display_library: term' 'boot: cdrom' \
        'ata0-master: type=cdrom, path=test.iso, status=inserted' 'com1: enabled=1, mode=file, dev=serial' 'speaker: enabled=0' \
        'sound: driver=dummy' 'log: bochs.log' 'panic: action=fatal' 'clock: sync=none' >bochsrc
    # Debian's Bochs starts in its debugger, and its display wants a terminal. It ends by a panic at power-off.
    echo c >debugger
    TERM=xterm timeout 1500 script -qc 'bochs -q -f bochsrc -rc debugger' /dev/null >screen || tail -n 5 bochs.log
    tr -d '\r' <serial >"$scratch/out"
}

natively() { sh "$scratch/test.sh" "$scratch/cut" >"$scratch/out"; }

if grep -qw avx512vl /proc/cpuinfo; then
    check "run on this processor" natively
else
    scripts/require.sh bochs bochs-term bochsbios vgabios isolinux syslinux-common xorriso busybox-static cpio || exit 1
    [ -s "$kernel" ] || check "fetch a kernel" fetch_kernel
    check "run under Bochs" emulate
fi

every_routine_ran_on_avx512() {
    printf '%s arch=avx512\n' {S,D,C,Z}{LAT{RS,PS,BS,RS3},{GE,GB,PO,PP,PB,TR,TP,TB}CON,TR{SYL,EVC}{,3}} | sort >expected
    grep ' arch=' "$scratch/out" | sort | diff expected -
}

solves_are_right() {
    not grep FAILED "$scratch/out"
    grep -E '^[1-9][0-9]* passed, 0 failed$' "$scratch/out"
}

estimates_agree_with_the_portable_kernels() {
    LATRS_ARCH=portable "$scratch/cut" | grep '^rcond:' >expected
    grep '^rcond:' "$scratch/out" >avx512
    awk -v tolerance=1e-4 -f "$root/ctest/agree.awk" expected avx512
}

for test in every_routine_ran_on_avx512 solves_are_right estimates_agree_with_the_portable_kernels; do check $test $test; done
echo "        solves: $(grep ' passed, ' "$scratch/out"); estimates: $(grep -c '^rcond:' "$scratch/out")"
conclude
