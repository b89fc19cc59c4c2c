/** @typedef {{ file: File, path: string }} Picked A file that came in a folder has that folder in its path. */

/** More than any result has. A folder such as the whole of one's documents is refused at once. */
const MOST_FILES = 50_000;

const RECORD_NAMES = ["result.json", "front.json", "codebook.json", "tolerance.json"];

/** Where the commands put a result's tables, from the folder of its record. */
const RESULT_TABLE = /^(design|closest|front|(points|entries)\/\d+)\.csv$/i;

/** @param {number} count */
function checkCount(count) {
  if (count > MOST_FILES)
    throw new Error(`There are more than ${MOST_FILES.toLocaleString("en")} files. Open one result's own folder.`);
}

/**
 * @param {FileSystemEntry} entry
 * @param {Picked[]} found
 */
async function gather(entry, found) {
  if (entry.isFile) {
    /** @type {File} */
    const file = await new Promise((resolve, reject) =>
      /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
    );
    checkCount(found.push({ file, path: entry.fullPath.slice(1) }));
    return;
  }

  // A folder is listed in batches, until one is empty.
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const inner of batch) await gather(inner, found);
  }
}

/**
 * @param {FileList | null} files
 * @returns {Picked[]}
 */
export function chosenFiles(files) {
  checkCount(files?.length ?? 0);
  return [...(files ?? [])].map((file) => ({ file, path: file.webkitRelativePath || file.name }));
}

/**
 * The dropped files, and all those in dropped folders.
 * @param {DataTransfer} drop
 */
export async function droppedFiles(drop) {
  // A drop can be read only until its event is over.
  const entries = [...drop.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return chosenFiles(drop.files);

  /** @type {Picked[]} */
  const found = [];
  for (const entry of entries) await gather(entry, found);
  return found;
}

/** The folder's path with its last slash; empty for a file that came alone. @param {Picked} picked */
export function folderOf({ path }) {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/**
 * The records that the commands wrote. In a folder they are known by their names, and any other JSON is passed over.
 * @param {Picked[]} all
 */
export function recordsAmong(all) {
  const records = all.filter((picked) =>
    folderOf(picked) ? RECORD_NAMES.includes(picked.file.name.toLowerCase()) : /\.json$/i.test(picked.path),
  );
  if (records.length === 0 && all.some(folderOf))
    throw new Error(`The folder has no result that the workbench opens: none of ${RECORD_NAMES.join(", ")}.`);
  return records.sort((a, b) => a.path.localeCompare(b.path));
}

/**
 * The tables that may hold a record's designs, with their paths from its folder.
 * @param {Picked} record
 * @param {Picked[]} all
 * @returns {Picked[]}
 */
export function tablesBeside(record, all) {
  const folder = folderOf(record);
  return all
    .filter(({ path }) => path.startsWith(folder))
    .map(({ file, path }) => ({ file, path: path.slice(folder.length) }))
    .filter(({ path }) => RESULT_TABLE.test(path) || (!folder && /^[^/]*\.csv$/i.test(path)));
}
