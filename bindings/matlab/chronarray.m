function result = chronarray(command, subject, varargin)
%CHRONARRAY Design or measure a time-modulated antenna array with the Chronarray tool.
%   RESULT = CHRONARRAY('synthesize', SPEC, NAME, VALUE, ...) finds the design that best meets a spec.
%   RESULT = CHRONARRAY('analyze', DESIGN, NAME, VALUE, ...) measures a design exactly.
%
%   SPEC is a struct with a spec file's tables and keys, or a file's path.
%   DESIGN is a struct or a table with a design file's columns, or a file's path.
%
%   Each NAME is an option of that command, with _ for -, such as 'seed', 'time_limit' or 'out'. Also:
%     'spec'         for analyze, a SPEC with the hardware and the limits
%     'from_design'  for synthesize, a DESIGN to go on from
%     'settings'     for synthesize, a struct of the method's settings
%     'tool'         the tool's path; else the environment variable CHRONARRAY_TOOL, or else the system's PATH
%
%   RESULT has these fields:
%     holds          false if a limit does not hold
%     figures        the tool's JSON, as a struct
%     messages       the tool's notes and warnings, as a cell array
%     design         from synthesize, a struct with a column vector for each column of the design
%
%   Errors have the identifiers chronarray:badInput, chronarray:toolNotFound, chronarray:failed and
%   chronarray:interrupted.
%
%   Example:
%     spec.array.elements = 16;
%     spec.carrier = struct('fnbw_deg', 22, 'sll_db', -25);
%     result = chronarray('synthesize', spec, 'seed', 2);
%     stem(result.design.position, result.design.duration)

if nargin < 2 || ~is_text(command) || ~any(strcmp(command, {'synthesize', 'analyze'}))
  error('chronarray:badInput', 'Give ''synthesize'' and a spec, or ''analyze'' and a design.');
end
command = char(command);
options = options_of(varargin);
[tool, options] = take(options, 'tool');
[settings, options] = take(options, 'settings');
tool = find_tool(tool, ispc());

scratch = absolute_path(tempname());
mkdir(scratch);
cleanup = onCleanup(@() remove_folder(scratch));

keeps_folder = isfield(options, 'out');
if strcmp(command, 'synthesize')
  [subject_path, places] = spec_path(subject, scratch);
  [from_design, options] = take(options, 'from_design');
  if ~isempty(from_design)
    options.from = design_path(from_design, scratch);
  end
  if ~keeps_folder
    options.out = fullfile(scratch, 'out');
  end
else
  subject_path = design_path(subject, scratch);
  places = {};
  if isfield(options, 'spec')
    [options.spec, places] = spec_path(options.spec, scratch);
  end
end
for name = {'out', 'report', 'from'}
  if isfield(options, name{1})
    options.(name{1}) = given_path(options.(name{1}), name{1}, 'a path');
  end
end

words = [{tool, command, subject_path, '--json'}, option_words(options), setting_words(settings)];
[status, output, errors] = run_tool(words, scratch);
messages = messages_in(errors, scratch, places, keeps_folder);
check_ending(status, output, messages);

if strcmp(command, 'synthesize')
  figures = decode_figures(read_text(fullfile(options.out, 'result.json')));
  result = struct('holds', figures.holds, 'design', read_design(fullfile(options.out, 'design.csv')));
else
  figures = decode_figures(output);
  result = struct('holds', status == 0);
end
result.figures = figures;
result.messages = messages;
end

function options = options_of(pairs)
names = pairs(1:2:end);
if mod(numel(pairs), 2) ~= 0 || ~all(cellfun(@(name) is_text(name) && isvarname(char(name)), names))
  error('chronarray:badInput', 'Options come in pairs of a name and a value, such as ''time_limit'', 10.');
end
options = struct();
for k = 1:numel(names)
  if ~isempty(pairs{2 * k})
    options.(lower(char(names{k}))) = pairs{2 * k};
  end
end
end

function [value, options] = take(options, name)
value = [];
if isfield(options, name)
  value = options.(name);
  options = rmfield(options, name);
end
end

function [file, places] = spec_path(spec, scratch)
places = {};
if isstruct(spec) && isscalar(spec)
  file = fullfile(scratch, 'spec.toml');
  [lines, places] = spec_lines(spec);
  write_text(file, strjoin(lines, newline));
else
  file = given_path(spec, 'The spec', 'one struct or a path');
end
end

function file = design_path(design, scratch)
if isa(design, 'table')
  design = table2struct(design, 'ToScalar', true);
end
if isstruct(design) && isscalar(design)
  file = fullfile(scratch, 'design.csv');
  write_text(file, design_text(design));
else
  file = given_path(design, 'The design', 'one struct of columns, a table or a path');
end
end

function file = given_path(value, name, wanted)
if ~is_text(value) || isempty(char(value))
  error('chronarray:badInput', '%s must be %s.', name, wanted);
end
file = absolute_path(char(value));
end

function words = option_words(options)
% Each value is joined to its option by =, so none can be taken for an option itself.
words = {};
for name = fieldnames(options)'
  value = options.(name{1});
  option = ['--', strrep(name{1}, '_', '-')];
  if ~(islogical(value) && isscalar(value))
    words{end + 1} = [option, '=', option_text(value, name{1})]; %#ok<AGROW>
  elseif value
    words{end + 1} = option; %#ok<AGROW>
  end
end
end

function words = setting_words(settings)
words = {};
if isempty(settings)
  return
end
if ~isstruct(settings) || ~isscalar(settings)
  error('chronarray:badInput', 'settings must be one struct, such as struct(''population'', 40).');
end
for name = fieldnames(settings)'
  words{end + 1} = ['--set=', name{1}, '=', option_text(settings.(name{1}), name{1})]; %#ok<AGROW>
end
end

function text = option_text(value, name)
if is_text(value) && ~isempty(char(value))
  text = char(value);
elseif (isnumeric(value) || islogical(value)) && isreal(value) && ~isempty(value)
  text = strjoin(arrayfun(@number_text, full(value(:)'), 'UniformOutput', false), ',');
else
  error('chronarray:badInput', '%s must be a real number or text.', name);
end
end

function check_ending(status, output, messages)
% The tool prints only after it has written its files, so an earlier result in the folder is never taken.
has_result = strncmp(output, '{', 1);
if status == 2 && ~isempty(messages)
  error('chronarray:badInput', '%s', strjoin(messages', newline));
elseif status == 130 && has_result
  warning('chronarray:interrupted', 'The search was stopped. This is its best design so far.');
elseif status == 130
  error('chronarray:interrupted', 'The tool was stopped before it had a result.');
elseif ~has_result || ~any(status == [0, 3])
  ending = sprintf('The tool gave no result, and ended with status %d.', status);
  error('chronarray:failed', '%s', strjoin([messages', {ending}], newline));
end
end

function remove_folder(folder)
if exist('OCTAVE_VERSION', 'builtin')
  confirm_recursive_rmdir(false, 'local');
end
% On Windows a virus scanner may hold a new file open for a moment, and an open file can't be deleted.
for attempt = 1:20
  [removed, ~] = rmdir(folder, 's');
  if removed
    return
  end
  pause(0.1);
end
end
