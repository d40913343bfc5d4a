/* usage: write_toy_pdf FOLDER */
#include "integrate/toy_pdf.h"

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    write_toy_pdf(argv[1]);
    return 0;
}
