// A file on a web server as a source for zflate/seek: each read is one range request.

export async function httpSource(url) {
  // Ranges must count the stored bytes, so ask for no further encoding.
  const headers = { 'Accept-Encoding': 'identity' };
  const head = await fetch(url, { method: 'HEAD', headers });
  if (!head.ok) throw new Error(`HEAD gave status ${head.status}`);
  return {
    size: Number(head.headers.get('Content-Length')),
    async read(offset, length) {
      const response = await fetch(url, {
        headers: { ...headers, Range: `bytes=${offset}-${offset + length - 1}` },
      });
      if (response.status !== 206)
        throw new Error(`a range request gave status ${response.status}`);
      return response.arrayBuffer();
    },
  };
}
