<script lang="ts">
  import { MAX_IMAGE_BYTES, type StoredImage } from '../../../shared/issuer/issuance.ts'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { ownAddress } from './catalogue.ts'
  import ImageUpload from './ImageUpload.svelte'

  const { images, onchange }: { images: StoredImage[]; onchange: () => Promise<void> } = $props()
</script>

<Card title={m.configurations_images()}>
  <p>{m.configurations_images_hint({ size: MAX_IMAGE_BYTES / 2 ** 20 })}</p>
  {#each images as image (image.key + image.size)}
    <div role="group" aria-label={image.key}>
      <img src={ownAddress(image)} alt="" loading="lazy" />
      <span>{image.key}</span>
      <ConfirmButton
        variant="plain"
        label={m.configurations_delete()}
        title={m.configurations_delete_title({ name: image.key })}
        text={m.configurations_delete_image_text()}
        onconfirm={() => staff.call('DELETE /storage/:id', { id: image.key }).then(onchange)}
      />
    </div>
  {/each}
  <ImageUpload onuploaded={onchange} />
</Card>

<style>
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
  div {
    display: flex;
    gap: 1rem;
    align-items: center;
  }
  img {
    width: 4.5rem;
    height: 2.75rem;
    border-radius: 0.4rem;
    background: var(--line);
    object-fit: contain;
  }
  span {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
