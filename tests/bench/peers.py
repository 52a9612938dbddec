"""Prints the seconds that a peer takes for 6000 x 4000 pixels.

usage: peers.py (ipp | opencv) SIGMA          blurs one float channel
       peers.py (unsharp | bilateral) SIGMA   has OpenCV filter 8-bit RGB
"""

import ctypes
import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cv2
import numpy as np

WIDTH, HEIGHT = 6000, 4000
WARM_UP = 0.3  # seconds
IPP_32F, IPP_REPLICATE, IPP_IN_MEMORY_ABOVE, IPP_IN_MEMORY_BELOW = 13, 1, 0x10, 0x20


class Size(ctypes.Structure):
    _fields_ = (("width", ctypes.c_int), ("height", ctypes.c_int))


def with_opencv(
    image: np.ndarray, out: np.ndarray, taps: int, sigma: float
) -> Callable[[], object]:
    return lambda: cv2.GaussianBlur(
        image, (taps, taps), sigma, out, borderType=cv2.BORDER_REPLICATE
    )


def with_ipp(
    image: np.ndarray, out: np.ndarray, taps: int, sigma: float
) -> Callable[[], object]:
    """IPP has no threads of its own, so each core gets a band."""
    for name in ("ippcore", "ippvm", "ipps", "ippi", "ippcv"):
        ipp = ctypes.CDLL(
            str(min(Path(sys.prefix, "lib").glob(f"lib{name}.so*"))), ctypes.RTLD_GLOBAL
        )
    cores = os.cpu_count() or 1

    def call(function: str, *arguments: object) -> None:
        if (status := getattr(ipp, function)(*arguments)) < 0:
            raise RuntimeError(f"{function}: {status}")

    def band(index: int) -> Callable[[], None]:
        top, end = index * HEIGHT // cores, (index + 1) * HEIGHT // cores
        size = Size(WIDTH, end - top)
        border = (
            IPP_REPLICATE
            | (IPP_IN_MEMORY_ABOVE if top > 0 else 0)
            | (IPP_IN_MEMORY_BELOW if end < HEIGHT else 0)
        )
        sizes = ctypes.c_int(), ctypes.c_int()
        call(
            "ippiFilterGaussianGetBufferSize",
            size,
            taps,
            IPP_32F,
            1,
            *map(ctypes.byref, sizes),
        )
        spec, work = (ctypes.create_string_buffer(each.value) for each in sizes)
        call(
            "ippiFilterGaussianInit",
            size,
            taps,
            ctypes.c_float(sigma),
            border,
            IPP_32F,
            1,
            spec,
            work,
        )
        source, target = (
            ctypes.c_void_p(array[top:].ctypes.data) for array in (image, out)
        )
        arguments = (
            source,
            4 * WIDTH,
            target,
            4 * WIDTH,
            size,
            ctypes.c_float(0),
            spec,
            work,
        )
        return lambda: call("ippiFilterGaussianBorder_32f_C1R", *arguments)

    bands = [band(index) for index in range(cores)]
    pool = ThreadPoolExecutor(cores)
    return lambda: [future.result() for future in [pool.submit(each) for each in bands]]


def time_rgb(name: str, sigma: float) -> float:
    """The bilateral filter is timed on a part, and its time is scaled up."""
    rows = HEIGHT if name == "unsharp" else HEIGHT // 20
    image = np.random.default_rng(1).integers(0, 256, (rows, WIDTH, 3), np.uint8)
    out = np.ones_like(image)
    start = time.perf_counter()
    if name == "unsharp":
        cv2.addWeighted(image, 2, cv2.GaussianBlur(image, (0, 0), sigma), -1, 0, out)
    else:
        cv2.bilateralFilter(image, 2 * int(3 * sigma) + 1, 0.05 * 255, sigma, out)
    return (time.perf_counter() - start) * HEIGHT / rows


def main() -> None:
    sigma = float(sys.argv[2])
    if sys.argv[1] in ("unsharp", "bilateral"):
        print(time_rgb(sys.argv[1], sigma))
        return

    taps = 2 * int(4 * sigma + 0.5) + 1
    image = np.random.default_rng(1).random((HEIGHT, WIDTH), np.float32)
    out = np.ones_like(image)
    blur = {"ipp": with_ipp, "opencv": with_opencv}[sys.argv[1]](
        image, out, taps, sigma
    )
    warm = time.perf_counter() + WARM_UP
    while time.perf_counter() < warm:
        blur()
    start = time.perf_counter()
    blur()
    print(time.perf_counter() - start)

    weights = np.exp(-0.5 * ((np.arange(taps) - taps // 2) / sigma) ** 2)
    y, x = HEIGHT // 2 - taps // 2, WIDTH // 2 - taps // 2
    right = weights @ image[y : y + taps, x : x + taps] @ weights / weights.sum() ** 2
    if abs(out[HEIGHT // 2, WIDTH // 2] - right) > 1e-5:
        sys.exit(f"{sys.argv[1]} gave wrong pixels")


main()
