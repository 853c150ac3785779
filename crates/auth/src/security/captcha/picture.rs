//! Draws digits as if by hand: each is a few pen strokes, slanted, shaken and crossed by lines.

use std::f32::consts::TAU;

use rand::RngExt;
use rand::rngs::StdRng;

use crate::model::Result;

const WIDTH: usize = 240;
const HEIGHT: usize = 80;

type Point = (f32, f32);

/// One unbroken stroke for each digit, on a grid 6 wide and 10 high.
#[rustfmt::skip]
const STROKES: [&[(u8, u8)]; 10] = [
    &[(3, 0), (1, 1), (0, 4), (0, 6), (1, 9), (3, 10), (5, 9), (6, 6), (6, 4), (5, 1), (3, 0)],
    &[(1, 2), (3, 0), (3, 10), (1, 10), (5, 10)],
    &[(0, 2), (1, 1), (3, 0), (5, 1), (6, 3), (5, 5), (0, 10), (6, 10)],
    &[(0, 1), (3, 0), (5, 1), (5, 3), (2, 5), (5, 6), (6, 8), (4, 10), (2, 10), (0, 9)],
    &[(5, 10), (5, 0), (0, 7), (6, 7)],
    &[(6, 0), (1, 0), (0, 4), (3, 4), (5, 5), (6, 7), (5, 9), (3, 10), (0, 9)],
    &[(5, 0), (2, 1), (0, 5), (0, 8), (2, 10), (4, 10), (6, 8), (5, 5), (3, 5), (0, 7)],
    &[(0, 0), (6, 0), (4, 4), (2, 10)],
    &[(3, 5), (1, 3), (1, 1), (3, 0), (5, 1), (5, 3), (0, 7), (1, 9), (3, 10), (5, 9), (6, 7), (3, 5)],
    &[(6, 3), (3, 5), (1, 5), (0, 2), (2, 0), (4, 0), (6, 2), (6, 5), (4, 9), (1, 10)],
];

struct Canvas {
    pixels: Vec<u8>,
    /// The phase of the ripple that bends every line.
    ripple: f32,
}

impl Canvas {
    fn stroke(&mut self, points: &[Point], radius: f32) {
        for pair in points.windows(2) {
            let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
            let steps = (x1 - x0).hypot(y1 - y0).ceil().max(1.0);
            for t in (0..=steps as u32).map(|step| step as f32 / steps) {
                let (x, y) = (x0 + (x1 - x0) * t, y0 + (y1 - y0) * t);
                self.dot(
                    (
                        x + 2.0 * (y / 9.0 + self.ripple).sin(),
                        y + 3.0 * (x / 14.0 + self.ripple).sin(),
                    ),
                    radius,
                );
            }
        }
    }

    fn dot(&mut self, (x, y): Point, radius: f32) {
        let around = |centre: f32, size: usize| {
            (centre - 4.0).max(0.0) as usize..((centre + 4.0).max(0.0) as usize).min(size)
        };
        for row in around(y, HEIGHT) {
            for column in around(x, WIDTH) {
                let cover =
                    (radius + 0.5 - (column as f32 - x).hypot(row as f32 - y)).clamp(0.0, 1.0);
                let pixel = &mut self.pixels[row * WIDTH + column];
                *pixel = (*pixel).min(255 - (cover * 215.0) as u8);
            }
        }
    }
}

pub fn draw(digits: &[usize], mut noise: StdRng) -> Result<Vec<u8>, png::EncodingError> {
    let mut between = |low: f32, high: f32| noise.random_range(low..high);
    let mut canvas = Canvas { pixels: vec![255; WIDTH * HEIGHT], ripple: between(0.0, TAU) };
    for (place, &digit) in digits.iter().enumerate() {
        let (centre_x, centre_y) =
            (33.0 + 35.0 * place as f32 + between(-3.0, 3.0), between(33.0, 47.0));
        let (scale, (sin, cos)) = (between(3.6, 4.4), between(-0.3, 0.3).sin_cos());
        let place = |&(x, y): &(u8, u8)| {
            let x = (f32::from(x) - 3.0 + between(-0.25, 0.25)) * scale;
            let y = (f32::from(y) - 5.0 + between(-0.25, 0.25)) * scale;
            (centre_x + x * cos - y * sin, centre_y + x * sin + y * cos)
        };
        let points: Vec<Point> = STROKES[digit].iter().map(place).collect();
        canvas.stroke(&points, between(1.7, 2.3));
    }
    for _ in 0..3 {
        let line = [0.0, 80.0, 160.0, 240.0].map(|x| (x, between(8.0, 72.0)));
        canvas.stroke(&line, 0.7);
    }
    for _ in 0..120 {
        canvas.dot((between(0.0, WIDTH as f32), between(0.0, HEIGHT as f32)), between(0.3, 1.1));
    }

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, WIDTH as u32, HEIGHT as u32);
    encoder.set_color(png::ColorType::Grayscale);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&canvas.pixels)?;
    writer.finish()?;
    Ok(file)
}
