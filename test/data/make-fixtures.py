"""Writes the files in fixtures/ with NumPy, SciPy and Python's own wave and audioop modules."""
import audioop
import os
import struct
import wave

import numpy as np
from scipy import io, sparse
from scipy.io import wavfile

os.chdir(os.path.join(os.path.dirname(__file__), "fixtures"))

table = np.array([[1.5, -2], [3, 4.25], [-5, 6]])
pages = np.arange(12.0).reshape(2, 2, 3)
tone = np.array([1 + 2j, -0.5j, 3])
wide = np.array([2**63 - 1, -(2**63), 2**53 + 1], dtype=np.int64)

np.save("rows.npy", table)
np.save("fortran.npy", np.asfortranarray(table))
np.save("big-endian.npy", table.astype(">f4"))
np.save("half.npy", table.astype(np.float16))
np.save("complex.npy", tone.astype(np.complex64))
np.save("pages.npy", pages)
np.save("wide.npy", wide)
np.save("bool.npy", np.array([True, False, True]))
np.save("objects.npy", np.array([{}, 1], dtype=object))
np.save("records.npy", np.zeros(2, dtype=[("a", "f8")]))
with open("version2.npy", "wb") as file:
    np.lib.format.write_array(file, table, version=(2, 0))
np.savez("plain.npz", table=table, fs=8000)
np.savez_compressed("packed.npz", table=table, tone=tone, label="text")
np.savetxt("savetxt.txt", table, header="left right")
np.savetxt("complex.txt", tone)

variables = dict(
    table=table,
    tone=tone,
    pages=pages.transpose(1, 2, 0),
    wide=wide,
    small=np.array([-128, 5, 127], dtype=np.int8),
    flags=np.array([True, False, True]),
    log=dict(inner=dict(x=table.astype(np.float32))),
    label="text",
    cell=np.array([1, "a"], dtype=object),
    thin=sparse.eye(2).tocsc(),
    Fs=8000.0,
)
io.savemat("plain.mat", variables)
io.savemat("packed.mat", variables, do_compression=True)
io.savemat("version4.mat", dict(table=table), format="4")

sound = np.array([[0.5, -1], [-0.25, 0.125], [0, 0.75]])
wavfile.write("pcm8.wav", 8000, (sound * 128 + 128).astype(np.uint8))
wavfile.write("pcm16.wav", 8000, (sound * 2**15).astype(np.int16))
wavfile.write("pcm32.wav", 8000, (sound * 2**31).astype(np.int32))
wavfile.write("float32.wav", 8000, sound.astype(np.float32))
wavfile.write("float64.wav", 8000, sound)
with wave.open("pcm24.wav", "wb") as file:
    file.setparams((2, 3, 8000, 0, "NONE", ""))
    file.writeframes(b"".join(int(x * 2**23).to_bytes(3, "little", signed=True) for x in sound.flat))

codes = bytes(range(256))
for name, tag, expand in [("a-law", 6, audioop.alaw2lin), ("mu-law", 7, audioop.ulaw2lin)]:
    chunks = b"WAVEfmt " + struct.pack("<IHHIIHH", 16, tag, 1, 8000, 8000, 1, 8) + b"data" + struct.pack("<I", 256) + codes
    with open(f"{name}.wav", "wb") as file:
        file.write(b"RIFF" + struct.pack("<I", len(chunks)) + chunks)
    np.save(f"{name}.npy", np.frombuffer(expand(codes, 2), "<i2"))

tone.astype(np.complex64).tofile("tone.cf32")
