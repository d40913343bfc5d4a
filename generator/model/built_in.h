/* The files under models/, compiled into the program. The first is the default. */
#ifndef MODEL_BUILT_IN_H
#define MODEL_BUILT_IN_H

typedef struct {
    const char *name, *source;
} BuiltInModel;

extern const BuiltInModel built_in_models[];
extern const int built_in_model_count;

#endif
