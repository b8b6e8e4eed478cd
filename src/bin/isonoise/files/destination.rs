//! Writing a file whole or not at all.

use anyhow::{Context, Result, bail};
use std::fs::{self, Permissions};
use std::io::{BufWriter, ErrorKind};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

pub struct Destination {
    path: PathBuf,
    /// Those of the file that is there now.
    permissions: Option<Permissions>,
}

impl Destination {
    /// Finds out, before any work is done, whether `path` can be written.
    pub fn check(path: &Path) -> Result<Self> {
        let names_folder = path.as_os_str().to_string_lossy().ends_with(std::path::is_separator);
        let destination = match fs::metadata(path) {
            Ok(found) if !found.is_file() => bail!("it is there already, and is not a plain file"),
            Ok(found) if found.permissions().readonly() => bail!("the file is read-only"),
            // Through a link, replace the file and keep the link.
            Ok(found) => {
                Self { path: fs::canonicalize(path)?, permissions: Some(found.permissions()) }
            }
            Err(_) if names_folder => bail!("give a file's name, not a folder's"),
            Err(error) if error.kind() == ErrorKind::NotFound => {
                Self { path: path.to_owned(), permissions: None }
            }
            Err(error) => return Err(error.into()),
        };
        // Dropped at once, so that an interrupted bake leaves nothing behind.
        destination.draft()?;
        Ok(destination)
    }

    fn draft(&self) -> Result<NamedTempFile> {
        let folder =
            self.path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        // Not the private file that `tempfile` would make by itself: this one becomes the output.
        let create = |path: &Path| fs::File::create_new(path);
        let draft = tempfile::Builder::new().prefix(".isonoise").make_in(folder, create);
        draft.with_context(|| format!("cannot write in the folder {}", folder.display()))
    }

    pub fn replace(
        &self,
        write: impl FnOnce(&mut BufWriter<&fs::File>) -> Result<()>,
    ) -> Result<()> {
        let draft = self.draft()?;
        if let Some(permissions) = &self.permissions {
            draft.as_file().set_permissions(permissions.clone())?;
        }
        let mut buffered = BufWriter::with_capacity(1 << 18, draft.as_file());
        write(&mut buffered)?;
        buffered.into_inner().map_err(|error| error.into_error())?.sync_all()?;
        draft.persist(&self.path).map_err(|error| error.error)?;
        Ok(())
    }
}
