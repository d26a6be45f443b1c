"""Start the kernel. Jupyter runs this with the name of a connection file."""

from reduce_py.location import prefer_own_modules


def main() -> None:
    prefer_own_modules()
    from ipykernel.kernelapp import IPKernelApp

    from reduce_py.jupyter.kernel import ReduceKernel

    IPKernelApp.launch_instance(kernel_class=ReduceKernel)


main()
