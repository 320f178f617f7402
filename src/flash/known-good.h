#include "flash/repair/known-good.h"
