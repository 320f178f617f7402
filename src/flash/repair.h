#include "flash/repair/repair.h"
