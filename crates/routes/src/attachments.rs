//! A student's photos and added sentences, which the page keeps beside a sheet's cells.

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use engine::Engine;
use engine::input::File;
use engine::task::Task;
use serde_json::{Value, json};
use sheets::cells;
use texts::cover::Photo;
use texts::diagnostic::{Diagnostic, Place};

use crate::upload::Upload;

/// The photos of a file, each with its sheet and the cell of its caption.
pub(crate) fn of_file(file: &File<'_>) -> Result<Vec<Value>, Diagnostic> {
    let described = |(place, photo): (Place, Photo)| json!({"sheet": place.sheet, "cell": place.cell, "caption": photo.caption, "base64": STANDARD.encode(photo.bytes)});
    Ok(cells::photos(&file.bytes, file.name)?.into_iter().map(described).collect())
}

/// The task with the fields `photo-1`, `caption-1` and so on, and `addition`. A photo with a `sheet-1` is for the work
/// of that sheet alone.
pub(crate) fn added(task: &Task, engine: &Engine, upload: &Upload) -> Result<Task, Diagnostic> {
    let text = |field: &str| upload.file(field).map(|file| String::from_utf8_lossy(&file.bytes).trim().to_owned());
    let own_sheet = task.sheet.as_ref().and_then(|sheet| sheet.sheet_name());
    let photos = (1..)
        .map_while(|number| Some((number, upload.file(&format!("photo-{number}"))?)))
        .filter(|(number, _)| text(&format!("sheet-{number}")).is_none_or(|sheet| Some(sheet) == own_sheet))
        .map(|(number, file)| Photo {
            caption: text(&format!("caption-{number}")).unwrap_or_default(),
            bytes: file.bytes.into(),
        });
    let mut task = task.clone();
    engine.attach(&mut task, photos.collect(), &text("addition").unwrap_or_default())?;
    Ok(task)
}
