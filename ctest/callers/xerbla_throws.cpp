// An XERBLA that throws, as Octave's does. This also uses the header from C++.
#include <latrs.h>

#include <cassert>
#include <stdexcept>
#include <string>

extern "C" void xerbla_(const char *name, const int *argument, size_t length) {
    throw std::invalid_argument(std::string(name, length) + " " + std::to_string(*argument));
}

int main() {
    latrs_int n = 1, nrhs = 1, lwork = 0, info = 0;
    std::complex<double> a(0, 2), x(4, 0);
    double scale, cnorm, work;
    std::string caught;
    try {
        zlatrs3_("U", "N", "N", "N", &n, &nrhs, &a, &n, &x, &n, &scale, &cnorm, &work, &lwork, &info, 1, 1, 1, 1);
    } catch (const std::invalid_argument &error) {
        caught = error.what();
    }
    assert(caught == "ZLATRS3 14" && info == -14);

    zlatrs_("U", "C", "N", "N", &n, &a, &n, &x, &scale, &cnorm, &info, 1, 1, 1, 1);
    assert(info == 0 && x == std::complex<double>(0, 2));
}
