function write_text(file, text)
%WRITE_TEXT Writes text as UTF-8, whatever the system's code page.
[id, reason] = fopen(file, 'w');
if id < 0
  error('chronarray:failed', '%s can''t be written: %s', file, reason);
end
bytes = unicode2native([text, newline], 'UTF-8');
count = fwrite(id, bytes, 'uint8');
if fclose(id) ~= 0 || count ~= numel(bytes)
  error('chronarray:failed', '%s can''t be written in full. Is the disk full?', file);
end
end
