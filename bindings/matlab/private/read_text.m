function text = read_text(file)
%READ_TEXT A UTF-8 file's text, whatever the system's code page, with plain line feeds.
[id, reason] = fopen(file, 'r');
if id < 0
  error('chronarray:failed', '%s can''t be read: %s', file, reason);
end
cleanup = onCleanup(@() fclose(id));
bytes = fread(id, Inf, '*uint8')';
bytes(bytes == 13) = [];
text = '';
if ~isempty(bytes)
  text = native2unicode(bytes, 'UTF-8');
end
end
