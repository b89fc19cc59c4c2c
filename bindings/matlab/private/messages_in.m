function messages = messages_in(errors, scratch, places, keeps_folder)
%MESSAGES_IN The tool's lines for people, which name the caller's own data in place of lines of temporary files.
idle = {'Searching.', 'Stopped.', 'For usage'};
if ~keeps_folder
  idle = [idle, {'Wrote ', 'To go on from its last checkpoint'}];
end

spec_file = fullfile(scratch, 'spec.toml');
for k = 1:numel(places)
  errors = strrep(errors, sprintf('%s, line %d:', spec_file, k), [places{k}, ':']);
end
errors = strrep(errors, spec_file, 'spec');

% The design's first line is its header.
design_file = fullfile(scratch, 'design.csv');
errors = strrep(errors, [design_file, ', line 1:'], 'design:');
for found = regexp(errors, 'design\.csv, line (\d+):', 'tokens')
  number = str2double(found{1}{1});
  errors = strrep(errors, sprintf('%s, line %d:', design_file, number), sprintf('design, row %d:', number - 1));
end
errors = strrep(errors, design_file, 'design');

messages = regexprep(strsplit(errors, newline), '^error: ', '');
is_idle = cellfun(@(message) isempty(message) || startsWith(message, idle), messages);
messages = reshape(messages(~is_idle), [], 1);
end
