dnl What the library of known images needs.
