// A stream's files, devices, tiers and cost: each answer over the table or chart behind it.

/** @type {(storage: StorageFindings, title: string, answers: (string | null)[], wide: boolean, ...content: Child[]) => HTMLElement} */
function answerPanel(storage, title, answers, wide, ...content) {
  return panel(
    { title, note: present(answers).join(" "), wide, estimated: storage.estimated },
    ...content,
  );
}

/** @param {StorageFindings} storage */
function filePanels(storage) {
  const { answers, files, directories } = storage;
  const cut =
    storage.fileCount > files.length
      ? `The first ${count(files.length)} of ${count(storage.fileCount)} are listed; 'hitcurve storage --csv' has them all.`
      : null;
  return [
    files.length > 0 &&
      answerPanel(storage, "Files", [answers.files, cut], true, sheet(storage, "files")),
    directories.length > 1 &&
      directories.length < files.length &&
      answerPanel(storage, "Directories", [], true, sheet(storage, "directories")),
    storage.unbuffered.length > 0 &&
      panel(
        { title: "Unbuffered I/O", note: answers.unbuffered ?? "", wide: true },
        sheet(storage, "unbuffered"),
      ),
  ];
}

/** @param {StorageFindings} storage */
function hardwarePanels(storage) {
  const { answers } = storage;
  /** @type {(name: SheetName, title: string, notes: (string | null)[], wide: boolean) => HTMLElement | false} */
  const sheetPanel = (name, title, notes, wide) =>
    storage[name].length > 0 && answerPanel(storage, title, notes, wide, sheet(storage, name));
  const memory = `With ${bytes(storage.memoryBytes)} of memory. Busy is the time that the device works.`;
  return [
    answers.recommendation != null &&
      answerPanel(storage, "Recommendation", [answers.recommendation], true),
    answerPanel(
      storage,
      "Access time",
      [answers.accessTime, answers.traffic],
      false,
      accessTimeChart(storage),
    ),
    answerPanel(storage, "Cost of the hardware", [answers.breakEven], false, costChart(storage)),
    sheetPanel("devices", "On other devices", [memory], false),
    sheetPanel("pageSizes", "Page sizes", [answers.pageSizes], false),
    sheetPanel("tiers", "With flash beneath the RAM", [answers.tiers], true),
    sheetPanel("budgetSplits", "Splitting the money between RAM and flash", [answers.budget], true),
    sheetPanel("designs", "Flash cache designs", [answers.wonders, answers.designs], true),
    sheetPanel(
      "ramSplits",
      "Splitting RAM between the transient cache and the page cache",
      [],
      true,
    ),
    fold("Misses, traffic and cost at each size", () => [
      sheet(storage, "sizes"),
      deviceNotes(storage),
    ]),
  ];
}

/** @param {StorageFindings} storage */
function deviceNotes({ hardware }) {
  const notes = Object.values(hardware).map(
    ({ name, latencyNanos, bytesPerSecond, dollars: price, capacityBytes, source }) =>
      `${name}: ${duration(latencyNanos)}, ${bytes(bytesPerSecond)} a second, ${dollars(price)} for ${bytes(capacityBytes)}. ${source}.`,
  );
  return [...new Set(notes)].map((note) => html("p", "note printed", note));
}

/** @type {(report: {streams: (Stream & {storage: StorageFindings})[]}, page: Page) => Child} */
function storagePage(report, page) {
  const chapters = chaptersOf(page.text);
  return [
    report.streams.map((stream, i) =>
      section(
        { id: "stream-" + i, title: chapters[i].title, note: streamSummary(stream) },
        panels(hardwarePanels(stream.storage), filePanels(stream.storage)),
      ),
    ),
    chapters.slice(report.streams.length).map((chapter) => chapterPanel(chapter)),
  ];
}
