/* The two kinds of file in an LHAPDF6 set (arXiv:1412.7420): NAME.info and a member's NAME_0000.dat. */
#ifndef INTEGRATE_PDF_FILES_H
#define INTEGRATE_PDF_FILES_H

#include "integrate/pdf.h"
#include "support/memory.h"

typedef LIST(double) Numbers;

/* Within one range of Q, such as that between two quark masses. */
typedef struct {
    Numbers x, q;
    double (*xf)[PDF_SLOTS]; /* [x knot * q.count + q knot] */
} PdfTable;

typedef enum { ERRORS_UNKNOWN, ERRORS_REPLICAS, ERRORS_HESSIAN, ERRORS_SYMMETRIC_HESSIAN } PdfErrorType;

typedef struct {
    double member_count, flavour_count, force_positive, confidence_percent, particle;
    PdfErrorType error_type;
    int parameter_members; /* the last members vary alphas or a mass, and are no part of the error */
    Numbers alphas_q, alphas;
    LIST(PdfTable) tables;
} PdfFiles;

/* Free the files whether or not this succeeds. */
bool pdf_files_read(const char *set, int member, PdfFiles *files, Error *error);
void pdf_files_free(PdfFiles *files);

#endif
