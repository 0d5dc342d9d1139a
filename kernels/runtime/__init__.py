"""How kernels are compiled, cached and run. It holds no engineering."""
