//! A checksum in a PDF, by which a later run tells our own file from another program's, or from one with a reader's notes.

/// A PDF ends in this keyword, an offset and `%%EOF`. No offset points past it, so a comment may go in before it.
const ENDING: &[u8] = b"startxref";

pub(super) fn sealed(mut pdf: Vec<u8>) -> Vec<u8> {
    let (body, ending) = split(&pdf);
    let (at, comment) = (body.len(), seal(body, ending));
    pdf.splice(at..at, comment);
    pdf
}

/// Whether a file is a PDF exactly as we wrote it.
pub fn is_unedited(bytes: &[u8]) -> bool {
    let (rest, ending) = split(bytes);
    let (body, comment) = rest.split_at(rest.len().saturating_sub(seal(b"", b"").len()));
    comment == seal(body, ending)
}

fn split(pdf: &[u8]) -> (&[u8], &[u8]) {
    pdf.split_at(pdf.windows(ENDING.len()).rposition(|word| word == ENDING).unwrap_or(0))
}

fn seal(body: &[u8], ending: &[u8]) -> Vec<u8> {
    format!("% hydrolab {:032x}\n", typst::utils::hash128(&(body, ending))).into_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_change_breaks_the_seal() {
        let plain = b"%PDF-1.7\ntrailer\n<</Size 1>>\nstartxref\n9\n%%EOF";
        let ours = sealed(plain.to_vec());
        assert!(is_unedited(&ours) && ours.ends_with(b"\nstartxref\n9\n%%EOF"));
        let annotated = [&ours[..], b"\ntrailer\n<</Size 2>>\nstartxref\n99\n%%EOF"].concat();
        for other in [&plain[..], &annotated, &ours[1..], &ours[..ours.len() - 1], b""] {
            assert!(!is_unedited(other));
        }
    }
}
