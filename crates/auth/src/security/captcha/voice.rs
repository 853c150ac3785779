//! Reads digits aloud in English, each at its own speed, over noise.

use std::io::Cursor;

use rand::RngExt;
use rand::rngs::StdRng;

const RATE: u32 = 8000;

macro_rules! recordings {
    ($($digit:literal)*) => { [$(include_bytes!(concat!("../../../voice/", $digit, ".raw"))),*] };
}

/// Signed 8-bit samples, made by `scripts/captcha-voice`.
const RECORDINGS: [&[u8]; 10] = recordings!(0 1 2 3 4 5 6 7 8 9);

pub fn speak(digits: &[usize], mut noise: StdRng) -> hound::Result<Vec<u8>> {
    let mut track: Vec<f32> = Vec::new();
    for &digit in digits {
        track.resize(track.len() + noise.random_range(4000..7000), 0.0);
        let (speed, volume): (f32, f32) =
            (noise.random_range(0.88..1.12), noise.random_range(0.6..0.85));
        let samples =
            (0..).map_while(|at: u32| RECORDINGS[digit].get((at as f32 * speed) as usize));
        track.extend(samples.map(|sample| f32::from(sample.cast_signed()) * volume));
    }
    track.resize(track.len() + 3000, 0.0);

    let spec = hound::WavSpec {
        channels: 1,
        sample_rate: RATE,
        bits_per_sample: 8,
        sample_format: hound::SampleFormat::Int,
    };
    let mut file = Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut file, spec)?;
    for sample in track {
        writer.write_sample((sample + noise.random_range(-4.0f32..4.0)) as i8)?;
    }
    writer.finalize()?;
    Ok(file.into_inner())
}
