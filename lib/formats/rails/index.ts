import type { Format } from "../format";

export const railsFormat: Format = {
  id: "rails",
  label: "Rails schema.rb",
  description: "The schema that Active Record dumps.",
  reader: {
    endings: [".rb"],
    recognises: (text) =>
      /^[ \t]*ActiveRecord::Schema\b/m.test(text) || /^ {0,2}create_table[ (]["':].* do \|\w+\|/m.test(text),
    tableMark: /^[ \t]*create_table\b/gm,
    read: async (files, options) => (await import("./read")).readRailsSchema(files, options),
  },
};
