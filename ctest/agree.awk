# Usage: awk -v tolerance=1e-9 -f agree.awk ONE OTHER
# Two files agree if they name the same results, and each matches to that share of its largest number.
# Without the sum, mawk would compare a subnormal number as a string.
function abs(value) { value += 0; return value < 0 ? -value : value }
function fail(why) { print $1 ": " why; failed = 1 }

NR == FNR { first[FNR] = $0; lines = FNR; next }
{
    seen++
    if (split(first[FNR], other) != NF || other[1] != $1 || NF < 2) fail("another shape")
    size = difference = 0
    for (i = 2; i <= NF; i++) {
        if ($i other[i] ~ /[nN]/) fail("not finite")
        if (abs($i) > size) size = abs($i)
        if (abs($i - other[i]) > difference) difference = abs($i - other[i])
    }
    if (size == 0 || difference > tolerance * size) fail("differs by " difference " in " size)
}
END { exit failed || seen == 0 || seen != lines }
