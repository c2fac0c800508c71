import sharp from 'sharp';

export async function anImage({
  width = 1000,
  height = 600,
  background = '#3a6ea5',
  name = 'photo.png',
} = {}) {
  return new File(
    [
      await sharp({ create: { width, height, channels: 3, background } })
        .png()
        .toBuffer(),
    ],
    name,
  );
}

/** Uploads an image as the editor does, and gives its address. */
export async function uploadImage(writer, options) {
  return (await writer.upload('/admin/media/inline', { imageFile: await anImage(options) })).json.src;
}
