//! A student's photos: upright, no larger than print needs, and without what a camera notes in the file.

use std::io::Cursor;

use image::codecs::jpeg::JpegEncoder;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageReader, Rgb, RgbImage};
use worksheet::{Remark, remark};

use super::writer::{Writer, Written};
use crate::tree::Picture;
use texts::cover::Photo;
use texts::diagnostic::Diagnostic;
use texts::text::{Caption, capitalized};

/// In one report.
const MOST_PHOTOS: usize = 8;
const MOST_MIB: usize = 15;
const MOST_MEGAPIXELS: usize = 50;
/// The longer side of a printed photo, in pixels: 270 dpi at its largest.
const LONGEST_SIDE: u32 = 1600;
const JPEG_QUALITY: u8 = 88;
/// The room for a photo, in millimetres. Two with their captions share a page.
const ROOM: (f64, f64) = (125.0, 90.0);
/// A small picture is not stretched beyond this, in pixels to a millimetre.
const LEAST_RESOLUTION: f64 = 3.5;

impl Writer<'_> {
    /// Each photo as a numbered figure. One that cannot be printed gives a warning.
    pub(super) fn photos(&mut self, photos: &[Photo]) -> Written {
        if photos.len() > MOST_PHOTOS {
            self.warnings.push(Diagnostic::warning(remark("photos-too-many").with("limit", MOST_PHOTOS)));
        }
        for (number, photo) in (1_usize..).zip(photos).take(MOST_PHOTOS) {
            match picture(&photo.bytes) {
                Ok(picture) => {
                    let own = capitalized(photo.caption.trim().trim_end_matches('.'));
                    // A caption is a template, and the student's words are only its variable.
                    let caption = if own.is_empty() { self.text().word("photo") } else { "{{ caption }}" }.to_owned();
                    let about = remark("photo").with("caption", own);
                    self.picture(picture, &Caption { caption, ..Caption::default() }, "photo-lead", &about)?;
                }
                Err(fault) => self.warnings.push(Diagnostic::warning(fault.with("number", number))),
            }
        }
        Ok(())
    }
}

fn picture(bytes: &[u8]) -> Result<Picture, Remark> {
    let too_large = || remark("photo-too-large").with("size", MOST_MIB).with("pixels", MOST_MEGAPIXELS);
    let unreadable = |_| remark("photo-unreadable");
    if bytes.len() > MOST_MIB << 20 {
        return Err(too_large());
    }
    let reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(|_| remark("photo-unreadable"))?;
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    // Four bytes to a pixel at the limit: a deeper picture may have fewer pixels.
    let ((width, height), most) = (decoder.dimensions(), MOST_MEGAPIXELS as u64 * 1_000_000);
    if u64::from(width) * u64::from(height) > most || decoder.total_bytes() > 4 * most {
        return Err(too_large());
    }
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
    if width.max(height) > LONGEST_SIDE {
        image = image.thumbnail(LONGEST_SIDE, LONGEST_SIDE);
    }
    image.apply_orientation(orientation);
    let (width, height) = (f64::from(image.width()), f64::from(image.height()));
    let mut jpeg = Vec::new();
    JpegEncoder::new_with_quality(&mut jpeg, JPEG_QUALITY).encode_image(&on_white(image)).map_err(unreadable)?;
    let scale = (ROOM.0 / width).min(ROOM.1 / height).min(1.0 / LEAST_RESOLUTION);
    Ok(Picture::Photo { jpeg, width_mm: width * scale, height_mm: height * scale })
}

fn on_white(image: DynamicImage) -> RgbImage {
    if !image.color().has_alpha() {
        return image.into_rgb8();
    }
    let image = image.into_rgba8();
    RgbImage::from_fn(image.width(), image.height(), |x, y| {
        let [red, green, blue, alpha] = image.get_pixel(x, y).0.map(u32::from);
        Rgb([red, green, blue].map(|part| (255 - (255 - part) * alpha / 255) as u8))
    })
}

#[cfg(test)]
mod tests {
    use image::{ImageEncoder, ImageFormat, RgbaImage};

    use super::*;

    fn printed(bytes: &[u8]) -> (RgbImage, f64, f64) {
        let Ok(Picture::Photo { jpeg, width_mm, height_mm }) = picture(bytes) else { panic!("no photo") };
        (image::load_from_memory(&jpeg).unwrap().into_rgb8(), width_mm, height_mm)
    }

    #[test]
    fn a_photo_taken_sideways_is_turned_and_a_large_one_reduced() {
        // An Exif block whose one entry is orientation 6: turn by a right angle.
        let exif = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
        let mut file = Vec::new();
        let mut encoder = JpegEncoder::new(&mut file);
        encoder.set_exif_metadata(exif.to_vec()).unwrap();
        encoder.encode_image(&RgbImage::new(3200, 32)).unwrap();
        let (image, width, height) = printed(&file);
        assert_eq!(image.dimensions(), (16, 1600));
        assert!((height - 90.0).abs() < 1e-9 && (width - 0.9).abs() < 1e-9);
    }

    #[test]
    fn what_is_transparent_is_white() {
        let mut file = Cursor::new(Vec::new());
        RgbaImage::new(8, 8).write_to(&mut file, ImageFormat::Png).unwrap();
        assert_eq!(printed(file.get_ref()).0.get_pixel(3, 3).0, [255; 3]);
    }

    #[test]
    fn a_file_that_is_no_picture_or_is_too_large_is_refused() {
        let fault = |bytes: &[u8]| picture(bytes).err().map(|fault| fault.id);
        assert_eq!(fault(b"\x89PNG\r\n\x1a\n cut short"), Some("photo-unreadable"));
        assert_eq!(fault(&vec![0; (MOST_MIB << 20) + 1]), Some("photo-too-large"));
        // The header of a GIF of 10 000 by 10 000 pixels.
        let gif = b"GIF89a\x10\x27\x10\x27\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";
        assert_eq!(fault(gif), Some("photo-too-large"));
    }
}
