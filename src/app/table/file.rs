//! A table's bytes. They stay in the browser's memory, which unlike the program's can shrink again.

use std::cell::Cell;
use std::io::{self, Read, Seek, SeekFrom};
use std::rc::Rc;

use js_sys::Uint8Array;

use crate::table::Message;
use crate::table::read::{Arrangement, Document, ReadMe, Source};

pub(super) const MAX_MEGABYTES: u32 = 100;

pub(super) const ONE_AT_A_TIME: &str = "Open one table at a time, with its ReadMe if it has one.";
/// The start of a file shows whether it is a ReadMe.
const README_BYTES: u32 = 100_000;

/// A table's file, and the ReadMe that describes it. The user may open them one after the other.
#[derive(Clone)]
pub(super) struct Files {
    pub(super) data: File,
    readme: Option<File>,
}

#[derive(Clone)]
pub(super) struct File {
    pub(super) name: String,
    array: Uint8Array,
}

struct Bytes {
    array: Uint8Array,
    position: Rc<Cell<u32>>,
}

pub(super) async fn read(file: &web_sys::File) -> Result<File, Message> {
    check_size(file.size())?;
    let buffer = file.array_buffer().await.map_err(|_| {
        Message::new("The browser cannot read it. It may be a folder, or have been moved.")
    })?;
    Ok(File { name: file.name(), array: Uint8Array::new(&buffer) })
}

fn check_size(bytes: f64) -> Result<(), Message> {
    if bytes <= f64::from(MAX_MEGABYTES) * 1e6 {
        return Ok(());
    }
    Err(Message::new(format!(
        "It is larger than the page's limit of {MAX_MEGABYTES} MB. The polcalc command reads any size."
    )))
}

impl File {
    pub(super) fn of_text(name: &str, text: &str) -> Result<Self, Message> {
        check_size(text.len() as f64)?;
        Ok(Self { name: name.into(), array: text.as_bytes().into() })
    }

    fn is_readme(&self) -> bool {
        let start = self.array.subarray(0, README_BYTES).to_vec();
        let text = String::from_utf8_lossy(&start).to_lowercase();
        text.contains("byte-by-byte description")
            && (self.name.to_lowercase().contains("readme")
                || text.contains("file summary")
                || text.contains("(end)"))
    }

    fn source(&self, position: Rc<Cell<u32>>) -> Source {
        Source::seekable(Bytes { array: self.array.clone(), position })
    }
}

impl Files {
    /// `waiting` is a file that was opened before, and that lacks its data or its ReadMe.
    pub(super) fn new(mut files: Vec<File>, waiting: Option<File>) -> Result<Self, Message> {
        let is_partner = |waiting: &File| matches!(&files[..], [only] if only.is_readme() != waiting.is_readme());
        let partner = waiting.filter(is_partner);
        files.extend(partner);
        match files[..] {
            [ref data] => Ok(Self { data: data.clone(), readme: None }),
            [ref one, ref other] if one.is_readme() != other.is_readme() => {
                let (readme, data) = if one.is_readme() { (one, other) } else { (other, one) };
                Ok(Self { data: data.clone(), readme: Some(readme.clone()) })
            }
            _ => Err(Message::new(ONE_AT_A_TIME)),
        }
    }

    /// The document, and a function that tells the share of it that has been read.
    pub(super) fn open(
        &self,
        chosen: Arrangement,
    ) -> Result<(Document, impl Fn() -> f64 + use<>), Message> {
        let (position, length) = (Rc::<Cell<u32>>::default(), self.data.array.length());
        let readme = self
            .readme
            .as_ref()
            .map(|file| ReadMe { source: file.source(Rc::default()), is_chosen: true });
        let document =
            Document::new(self.data.source(position.clone()), &self.data.name, readme, chosen)?;
        Ok((document, move || f64::from(position.get()) / f64::from(length.max(1))))
    }
}

impl Read for Bytes {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.position.get();
        let count = buffer.len().min((self.array.length() - start) as usize);
        self.position.set(start + count as u32);
        self.array.subarray(start, self.position.get()).copy_to(&mut buffer[..count]);
        Ok(count)
    }
}

impl Seek for Bytes {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let length = u64::from(self.array.length());
        let target = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => length.checked_add_signed(offset),
            SeekFrom::Current(offset) => u64::from(self.position.get()).checked_add_signed(offset),
        };
        let target = target.ok_or(io::ErrorKind::InvalidInput)?;
        self.position.set(target.min(length) as u32);
        Ok(target)
    }
}
