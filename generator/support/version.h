#ifndef SUPPORT_VERSION_H
#define SUPPORT_VERSION_H

#define CUTLER_VERSION "0.1.0"

#endif
