"""Prints, as JSON, what NumPy and SciPy find in the files that are named."""
import json
import sys

import numpy as np
from scipy import io
from scipy.io import wavfile


def described(array):
    def part(values):
        return values.astype(str).tolist() if array.dtype.kind in "iu" and array.itemsize == 8 else values.tolist()

    found = dict(type=array.dtype.name, re=part(array.real))
    return dict(found, im=part(array.imag)) if array.dtype.kind == "c" else found


def read(path):
    if path.endswith(".wav"):
        rate, samples = wavfile.read(path)
        return dict(described(samples), rate=rate)
    if path.endswith(".npy"):
        return described(np.load(path))
    variables = np.load(path) if path.endswith(".npz") else io.loadmat(path)
    return {name: described(array) for name, array in variables.items() if not name.startswith("__")}


print(json.dumps({path: read(path) for path in sys.argv[1:]}))
