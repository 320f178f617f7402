dnl What a line of stations needs.
