"""Start the kernel. Jupyter runs this with the name of a connection file."""

from ipykernel.kernelapp import IPKernelApp

from reduce_py.jupyter.kernel import ReduceKernel

IPKernelApp.launch_instance(kernel_class=ReduceKernel)
