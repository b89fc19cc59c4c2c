function answer = is_text(value)
%IS_TEXT Whether a value is one piece of text: a row of characters, or one string.
answer = (ischar(value) && size(value, 1) <= 1) || (isa(value, 'string') && isscalar(value));
end
