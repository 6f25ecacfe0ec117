//! Where the bytes come from. They can be read from the start again and again.

use std::cell::RefCell;
use std::io::{self, BufReader, Read, Seek};
use std::rc::Rc;

use flate2::bufread::MultiGzDecoder;

use super::storage::Storage;
use super::unpack;
use crate::table::read::error::ReadError;

const GZIP_SIGNATURE: &[u8] = b"\x1f\x8b";

#[derive(Clone)]
pub(crate) struct Source {
    storage: Rc<RefCell<dyn Storage>>,
    /// Known if the storage holds gzip, which is then unpacked on the way.
    unpacked_length: Option<u64>,
}

impl Source {
    /// A file, or bytes in memory.
    pub(crate) fn seekable(bytes: impl Read + Seek + 'static) -> Self {
        Self { storage: Rc::new(RefCell::new(bytes)), unpacked_length: None }
    }

    /// A pipe.
    #[cfg(feature = "cli")]
    pub(crate) fn stream(bytes: impl Read + 'static) -> Self {
        let pipe = super::pipe::Pipe::new(Box::new(bytes));
        Self { storage: Rc::new(RefCell::new(pipe)), unpacked_length: None }
    }

    /// Looks through gzip. All is unpacked once on trial, so that no row of a damaged file is used.
    pub(crate) fn unpacked(mut self) -> Result<Self, ReadError> {
        if self.start(2)? == GZIP_SIGNATURE {
            self.unpacked_length = Some(unpack::gzip_length(self.stored())?);
        }
        Ok(self)
    }

    /// The same bytes, fit to be read in any order.
    pub(crate) fn with_random_access(self) -> Result<Self, ReadError> {
        let Some(length) = self.unpacked_length else { return Ok(self) };
        if length > unpack::ALWAYS_ALLOWED_BYTES {
            return Err(ReadError::new(format!(
                "The workbook inside the gzip file passes the limit of {} MB. Unpack it first.",
                unpack::ALWAYS_ALLOWED_BYTES / 1_000_000
            )));
        }
        Ok(Self::seekable(io::Cursor::new(self.start(length)?)))
    }

    pub(crate) fn length(&self) -> io::Result<u64> {
        self.unpacked_length.map_or_else(|| self.storage.borrow_mut().length(), Ok)
    }

    pub(crate) fn start(&self, length: u64) -> io::Result<Vec<u8>> {
        let mut start = Vec::new();
        self.reader().take(length).read_to_end(&mut start)?;
        Ok(start)
    }

    pub(crate) fn reader(&self) -> ByteReader {
        let stored = self.stored();
        match self.unpacked_length {
            None => ByteReader::Plain(stored),
            Some(length) => {
                ByteReader::Gzip(Box::new(MultiGzDecoder::new(BufReader::new(stored)).take(length)))
            }
        }
    }

    /// The only reader from now on, so that a pipe's bytes need not be kept.
    pub(crate) fn last_reader(self) -> Box<dyn Read> {
        self.storage.borrow_mut().stop_keeping();
        Box::new(self.reader())
    }

    fn stored(&self) -> Stored {
        Stored { storage: self.storage.clone(), offset: 0 }
    }
}

pub(crate) struct Stored {
    storage: Rc<RefCell<dyn Storage>>,
    offset: u64,
}

impl Read for Stored {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.storage.borrow_mut().read_at(buffer, self.offset)?;
        self.offset += count as u64;
        Ok(count)
    }
}

pub(crate) enum ByteReader {
    Plain(Stored),
    Gzip(Box<dyn Read>),
}

impl ByteReader {
    pub(crate) fn skip(&mut self, count: u64) -> io::Result<()> {
        match self {
            Self::Plain(stored) => stored.offset = stored.offset.saturating_add(count),
            Self::Gzip(_) => _ = io::copy(&mut self.take(count), &mut io::sink())?,
        }
        Ok(())
    }
}

impl Read for ByteReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(stored) => stored.read(buffer),
            Self::Gzip(decoder) => decoder.read(buffer),
        }
    }
}
