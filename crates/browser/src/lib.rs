//! The third front: the page's routes, answered by a worker in the browser. `site/` holds the scripts around it, and
//! `scripts/build_site.sh` puts them together.
//!
//! A worker has one thread, and is cancelled by being ended. A panic ends it too, and the page starts another.

#[cfg(target_arch = "wasm32")]
mod bindings;

use std::sync::{Arc, LazyLock};

use engine::Engine;
use http::StatusCode;
use include_dir::{Dir, include_dir};
use jiff::civil::Date;
use routes::{Front, Handler, Job, ROUTES, Refusal, Response, Upload, Visit};
use texts::built_in::{self, Files, Folder};
use texts::diagnostic::Diagnostic;
use worksheet::Language;

static TEMPLATES: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/../../templates");
static FONTS: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/../../fonts");

static ENGINE: LazyLock<Arc<Engine>> = LazyLock::new(|| {
    built_in::install(|| Files { templates: files(&TEMPLATES), fonts: files(&FONTS) });
    Arc::default()
});

fn files(folder: &'static Dir<'static>) -> Folder {
    let own = folder.files().filter_map(|file| Some((file.path().to_str()?, file.contents())));
    own.chain(folder.dirs().flat_map(files)).collect()
}

/// What the worker's script lends to a request.
pub struct Page<'a> {
    pub language: Language,
    pub today: Date,
    /// Takes each part of a long job's stream as it comes.
    pub send: &'a dyn Fn(&[u8]),
}

impl Front for Page<'_> {
    fn send_progress(&self, line: Vec<u8>) {
        (self.send)(&line);
    }

    fn today(&self) -> Result<Date, Diagnostic> {
        Ok(self.today)
    }
}

/// Does the route at `path`. The whole answer of a long job goes to [`Page::send`], which leaves an empty body.
pub fn answer(path: &str, upload: Result<Upload, Refusal>, page: &Page<'_>) -> Response {
    // Whoever has the site has the whole program, so there is nothing to withhold.
    let visit =
        Visit { engine: ENGINE.clone(), language: page.language, is_staff: true, gets_answers: true, is_owner: true };
    let route = ROUTES.iter().find(|route| route.path == path);
    let answer = upload.and_then(|upload| match route.map(|route| route.handler) {
        Some(Handler::Quick(handler)) => routes::answer(handler, &visit, &upload),
        Some(Handler::Long(handler)) => {
            Job::run(handler, &visit, &upload, page).into_iter().for_each(|part| (page.send)(&part));
            Ok(Response::default())
        }
        None => Err(Refusal::new(StatusCode::NOT_FOUND, "web-no-route")),
    });
    answer.unwrap_or_else(|refusal| refusal.response(&visit))
}
