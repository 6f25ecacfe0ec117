//! What the page asks of the browser.

use std::{cell::RefCell, time::Duration};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{
    Blob, BlobPropertyBag, HtmlAnchorElement, HtmlDocument, HtmlElement, HtmlTextAreaElement, Url,
};

/// The time since the page was opened.
pub(crate) fn now() -> Duration {
    Duration::from_secs_f64(window().performance().map_or(0.0, |clock| clock.now()) / 1000.0)
}

/// Runs `action` before the next frame is painted. All that wait share one call from the browser.
pub(crate) fn at_next_frame(action: impl FnOnce() + 'static) {
    thread_local!(static WAITING: RefCell<Vec<Box<dyn FnOnce()>>> = RefCell::default());
    if WAITING.with_borrow(Vec::is_empty) {
        request_animation_frame(|| WAITING.take().into_iter().for_each(|action| action()));
    }
    WAITING.with_borrow_mut(|waiting| waiting.push(Box::new(action)));
}

/// Hands `bytes` to the user as a file.
pub(crate) fn download(name: &str, mime: &str, bytes: &[u8]) {
    download_parts(name, mime, &js_sys::Array::of1(&js_sys::Uint8Array::from(bytes)));
}

/// The same for a file too large to hold in the program's memory: `parts` are arrays of bytes.
pub(crate) fn download_parts(name: &str, mime: &str, parts: &js_sys::Array) {
    let options = BlobPropertyBag::new();
    options.set_type(mime);
    let address = Blob::new_with_u8_array_sequence_and_options(parts, &options)
        .and_then(|blob| Url::create_object_url_with_blob(&blob));
    if let (Ok(address), Ok(link)) = (address, document().create_element("a")) {
        let link: HtmlAnchorElement = link.unchecked_into();
        link.set_href(&address);
        link.set_download(name);
        link.click();
        set_timeout(move || drop(Url::revoke_object_url(&address)), Duration::from_secs(60));
    }
}

/// Puts `text` on the clipboard, and tells whether that worked. The older command is used because
/// it needs no permission, which a page from `file://` may not get.
pub(crate) fn copy(text: &str) -> bool {
    let attempt = || {
        let focused = document().active_element();
        let area: HtmlTextAreaElement =
            document().create_element("textarea").ok()?.unchecked_into();
        area.set_class_name("clipboard");
        area.set_read_only(true);
        area.set_value(text);
        document().body()?.append_child(&area).ok()?;
        area.select();
        let copied = document().unchecked_into::<HtmlDocument>().exec_command("copy");
        area.remove();
        _ = focused.map(|element| element.unchecked_into::<HtmlElement>().focus());
        copied.ok()
    };
    attempt().unwrap_or(false)
}
