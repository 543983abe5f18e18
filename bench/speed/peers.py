"""Prints the seconds that a peer takes for each step. Usage: peers.py WORKLOAD STEPS"""

import sys
import time

import numpy as np

PATTERN = np.arange(-32, 32) / 256
TAPS = [(1 + i * 37 % 29) / 1024 for i in range(64)]
SECTION = [0.0675, 0.135, 0.0675, 1, -1.143, 0.4128]


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def flow_graph(steps, stages, item_bytes=4):
    from gnuradio import blocks, gr

    graph = gr.top_block()
    source = blocks.vector_source_f(PATTERN.tolist(), True)
    graph.connect(source, blocks.head(4, steps), *stages, blocks.null_sink(item_bytes))
    return timed(graph.run)


def gnuradio_fir(steps):
    from gnuradio import filter as filters

    return flow_graph(steps, [filters.fir_filter_fff(1, TAPS)])


def gnuradio_biquads(steps):
    from gnuradio import filter as filters

    return flow_graph(steps, [filters.iir_filter_ffd(SECTION[:3], SECTION[3:], False) for _ in range(8)])


def gnuradio_spectrum(steps):
    from gnuradio import blocks, fft

    transform = fft.fft_vfc(1024, True, fft.window.hann(1024))
    return flow_graph(steps, [blocks.stream_to_vector(4, 1024), transform, blocks.complex_to_mag(1024)], 4 * 1024)


def scipy_biquads(steps):
    """A chunk at a time, with the results dropped, so that it pays for no fresh memory either."""
    from scipy.signal import sosfilt

    sections, chunk = np.array([SECTION] * 8), np.tile(PATTERN, 500)

    def loop():
        state = np.zeros((8, 2))
        for _ in range(steps // len(chunk)):
            _, state = sosfilt(sections, chunk, zi=state)

    return timed(loop)


def scipy_biquads_kept(steps):
    from scipy.signal import sosfilt

    samples = np.tile(PATTERN, steps // len(PATTERN))
    return timed(lambda: sosfilt([SECTION] * 8, samples))


def each_matrix(steps, order, work):
    matrices = np.random.default_rng(1).standard_normal((min(steps, 1000), order, order))

    def loop():
        for step in range(steps):
            work(matrices[step % len(matrices)])

    return timed(loop)


def numpy_small(steps):
    ones = np.ones((4, 1))
    return each_matrix(steps, 4, lambda a: (np.linalg.svd(a), np.linalg.pinv(a), np.linalg.solve(a, ones)))


def numpy_product(steps):
    a, b = np.random.default_rng(1).standard_normal((2, 64, 64))
    return each_matrix(steps, 1, lambda _: a @ b)


def numpy_svd(steps):
    return each_matrix(steps, 64, np.linalg.svd)


if __name__ == "__main__":
    count = int(sys.argv[2])
    print(globals()[sys.argv[1]](count) / count)
