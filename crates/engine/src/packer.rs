//! Zip archives of the files that a use case makes.

use std::io::{Cursor, Write as _};

use texts::diagnostic::Diagnostic;
use worksheet::remark;
use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// A zip archive that is being written. Workbooks and PDFs are packed already, so its files are only stored.
pub struct Packer(ZipWriter<Cursor<Vec<u8>>>);

impl Default for Packer {
    fn default() -> Packer {
        Packer(ZipWriter::new(Cursor::new(Vec::new())))
    }
}

impl Packer {
    pub fn add(&mut self, path: &str, bytes: &[u8]) -> Result<(), Diagnostic> {
        let stored = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
        self.0.start_file(path, stored).and_then(|()| Ok(self.0.write_all(bytes)?)).map_err(cannot_write)
    }

    pub fn finish(self) -> Result<Vec<u8>, Diagnostic> {
        self.0.finish().map(Cursor::into_inner).map_err(cannot_write)
    }
}

fn cannot_write(error: ZipError) -> Diagnostic {
    Diagnostic::error(remark("cannot-write").with("reason", error.to_string()))
}
