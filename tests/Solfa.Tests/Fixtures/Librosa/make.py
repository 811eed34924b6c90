"""Stores librosa 1.0's outputs for LibrosaTests, as little-endian 32-bit floats, frame after frame. Run it in this folder."""
import librosa
import numpy as np

RATE = 22050
time = np.arange(RATE) / RATE
signal = 0.002 * np.random.default_rng(1).normal(size=RATE)
for start, midi in [(0.1, 57), (0.35, 64), (0.6, 73), (0.8, 62)]:
    since = np.maximum(0, time - start)
    for partial in range(1, 9):
        signal += 0.2 / partial**1.5 * np.sin(2 * np.pi * partial * librosa.midi_to_hz(midi) * since) * np.exp(-9 * since)
signal = signal.astype(np.float32)


def save(name, values):
    values = np.asarray(values).T
    if np.iscomplexobj(values):
        values = np.concatenate([values.real, values.imag], axis=-1)
    values.astype("<f4").tofile(name + ".f32")


def mel(**settings):
    return librosa.feature.melspectrogram(y=signal, sr=RATE, **settings)


def decibels(power):
    return librosa.power_to_db(power, top_db=None)


clip = signal[2000:3200]
save("signal", signal)
save("resampled", librosa.resample(signal[:6615], orig_sr=RATE, target_sr=16000))
for size, hop, window in [(512, 200, "hann"), (400, 150, "hamming"), (64, 32, "blackman")]:
    spectra = librosa.stft(clip, n_fft=size, hop_length=hop, window=window)
    save(f"stft-{size}", spectra)
    spectra[size // 16:] = 0
    save(f"istft-{size}", librosa.istft(spectra, hop_length=hop, window=window, length=len(clip)))
save("mel", mel(hop_length=2048))
save("mel-htk", decibels(mel(n_fft=1000, hop_length=1000, n_mels=24, fmin=100, fmax=8000, htk=True, norm=None)))
save("mfcc", librosa.feature.mfcc(S=decibels(mel())))
save("mfcc-liftered", librosa.feature.mfcc(S=decibels(mel(n_mels=40)), n_mfcc=13, lifter=22))
save("chroma", librosa.feature.chroma_stft(y=signal, sr=RATE, tuning=0.2))
save("cqt-peaks", np.abs(librosa.cqt(signal, sr=RATE)).argmax(axis=0))
save("onset-strength", librosa.onset.onset_strength(S=decibels(mel()), sr=RATE))
save("onsets", librosa.onset.onset_detect(y=signal, sr=RATE, units="time"))
